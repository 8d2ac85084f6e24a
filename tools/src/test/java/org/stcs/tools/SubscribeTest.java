package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers and subscribers in separate processes. */
@ExtendWith(LongPublisherWait.class)
class SubscribeTest {
    /** In an estimate on the simulator's usual link. */
    private static final int VALUES = 32 * 256;

    @TempDir
    Path directory;

    private final String ipc = Subscriber.ownIpcChannel();

    private Path file(String name) {
        return directory.resolve(name);
    }

    /**
     * A live receiver never waits, so the test does: each block is sent once the healthy subscribers have had the one
     * before. In all, that is more than the buffers hold for the paused one.
     */
    @Tag("slow")
    @Test
    void subscribersGetTheSameBitsBesideOneThatIsPaused() throws IOException, InterruptedException {
        Run.stcs("simulate", file("cell.npy"), "--blocks", 200).succeeded();
        Path link = file("cell.link.json");
        String udp = Subscriber.ownUdpChannel();
        String pausedUdp = Subscriber.ownUdpChannel();
        List<Object> publish = List.of("--publish", ipc, "--publish", udp, "--publish", pausedUdp + "|term-length=1m");
        try (Subscriber far = new Subscriber(udp, "--pipe", "--out", file("far.npy"));
                Subscriber paused = new Subscriber(ipc, pausedUdp);
                Receiver receiver = new Receiver("127.0.0.1", link, publish, "--out", file("own.npy"));
                // The receiver waits for one subscriber on each channel. One that starts later connects before it
                // listens.
                Subscriber near = new Subscriber(ipc, "--pipe", "--out", file("near.npy"))) {
            paused.pause();
            receiver.sendBlockByBlock(file("cell.npy"), link, blocks -> {
                near.awaitMessages(blocks, VALUES);
                far.awaitMessages(blocks, VALUES);
            });
            JsonNode sent = receiver.stop().json();
            assertThat(sent.get("blocks").asInt()).isEqualTo(200);
            assertThat(sent.at("/published/2/unsent").asInt()).isPositive();
            for (Subscriber healthy : List.of(near, far)) {
                assertThat(healthy.stop().err()).contains("200 estimates").containsPattern("(?m)^Missed +0$");
                assertThat(predictedNmseDb(healthy.program.output()))
                        .isCloseTo(sent.get("predicted_nmse_db").asDouble(), within(1e-9));
            }
        }
        assertThat(file("near.npy")).hasSameBinaryContentAs(file("own.npy"));
        assertThat(file("far.npy")).hasSameBinaryContentAs(file("own.npy"));
    }

    /** The mean over the headers of piped messages. */
    private static double predictedNmseDb(byte[] piped) {
        ByteBuffer messages = ByteBuffer.wrap(piped).order(ByteOrder.LITTLE_ENDIAN);
        double mean = IntStream.iterate(0, at -> at < piped.length, at -> at + 128 + 8 * VALUES)
                .mapToDouble(at -> Math.pow(10, messages.getDouble(at + 64) / 10))
                .average()
                .orElseThrow();
        return 10 * Math.log10(mean);
    }

    @Tag("slow")
    @Test
    void twoReceiversWithHalfTheStreamsEachGiveTheWeightsOfOne() throws IOException, InterruptedException {
        Run.stcs("simulate", file("cell"), "--users", 2, "--blocks", 12).succeeded();
        Run.stcs("replay", file("cell"), "--precoder", "rzf", "--weights", file("single.npy"))
                .succeeded();
        String udp = Subscriber.ownUdpChannel();
        String onward = Subscriber.ownUdpChannel();
        List<Object> precode = List.of("--precoder", "rzf", "--lockstep", 2, "--weights", file("joined.npy"));
        try (Subscriber radio = new Subscriber(onward, "--pipe", "--weights", file("radio.npy"));
                Subscriber precoder = new Subscriber(ipc, udp, "--json", precode, "--publish-weights", onward)) {
            Run.program(Run.java(), "replay", file("cell"), "--stream", 1, "--publish", udp)
                    .succeeded();
            Run.stcs("replay", file("cell"), "--stream", 0, "--publish", ipc).succeeded();
            radio.awaitMessages(24, VALUES);
            JsonNode joined = precoder.stop().json();
            assertThat(joined.get("publishers").asInt()).isEqualTo(2);
            assertThat(joined.get("missed_blocks").asInt()).isZero();
            assertThat(joined.get("missed_is_exact").asBoolean()).isTrue();
            assertThat(radio.stop().err()).contains("24 sets of weights");
        }
        assertThat(file("joined.npy")).hasSameBinaryContentAs(file("single.npy"));
        assertThat(file("radio.npy")).hasSameBinaryContentAs(file("single.npy"));
    }

    @Tag("slow")
    @Test
    void aSubscriberThatHeardNoEndDoesNotClaimToHaveMissedNothing() throws IOException, InterruptedException {
        try (Subscriber alone = new Subscriber(ipc)) {
            assertThat(alone.stop().out()).containsPattern("(?m)^Missed +not known$");
        }
    }

    @Tag("slow")
    @Test
    void thePythonExampleReadsEstimatesThatCameInParts() throws IOException, InterruptedException {
        Outside.needNumpy();
        Run.stcs("simulate", file("wide"), "--subcarriers", 80, "--blocks", 3).succeeded();
        String pipeline = "python=$1 example=$2; shift 2; \"$@\" | \"$python\" -B \"$example\"";
        try (Program reader = new Program(
                "sh",
                "-c",
                pipeline,
                "sh",
                Outside.PYTHON,
                Run.ROOT.resolve("docs/read_estimates.py"),
                Run.java(),
                "subscribe",
                ipc,
                "--pipe")) {
            reader.awaitLog("(listening) on aeron");
            Run.stcs("replay", file("wide"), "--publish", ipc, "--out", file("own.npy"))
                    .succeeded();
            reader.process
                    .children()
                    .filter(child -> child.info().command().orElse("").endsWith("/java"))
                    .forEach(ProcessHandle::destroy);
            String last = Outside.python(
                    "-c",
                    "import sys, numpy; print(0, 2, (80, 256), numpy.load(sys.argv[1])[-1, -1, -1])",
                    file("own.npy"));
            assertThat(reader.await().succeeded().out())
                    .hasLineCount(3)
                    .contains(last + " -")
                    .endsWith(" reliable\n");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ipc",
                "",
                "aeron:tcp",
                "aeron:udp",
                "aeron:udp?endpoint=127.0.0.1",
                "aeron:udp?endpoint=127.0.0.1:99999",
                "aeron:ipc?stream-id=x",
                "aeron:ipc?term-length=64k",
                "aeron:ipc?term-length=3m",
                "aeron:ipc?term-length=5g",
                "aeron:ipc?term-length",
                "aeron-spy:aeron:ipc"
            })
    void aBadChannelIsRefusedInOneLine(String channel) {
        Run.stcs("subscribe", channel).assertRefused("is not an Aeron channel");
        Run.stcs("replay", Run.CAPTURES.resolve("walk"), "--publish", channel).assertRefused("is not an Aeron channel");
    }

    @Tag("slow")
    @Test
    void whatOnlyTheDriverCanJudgeIsRefusedInOneLineToo() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Run.stcs("subscribe", "aeron:udp?endpoint=127.0.0.1:" + taken.getLocalPort())
                    .assertRefused(taken.getLocalPort() + ": channel error");
        }
        Run.stcs("replay", Run.CAPTURES.resolve("walk"), "--publish", "aeron:ipc?mtu=7")
                .assertRefused("aeron:ipc?mtu=7");
        Run.stcs("subscribe", ipc, "--aeron-dir", directory).assertRefused("no Aeron media driver");
        Run.stcs("subscribe", ipc, "--out", file("no/such.npy")).assertRefused("no such directory");
    }
}
