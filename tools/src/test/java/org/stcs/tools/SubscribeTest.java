package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers and subscribers in separate processes. */
class SubscribeTest {
    @TempDir
    Path directory;

    /** Its own, so that other runs on the machine stay out of it. */
    private final String ipc = "aeron:ipc?stream-id=" + (1 + new SecureRandom().nextInt(1 << 30));

    private static String udp() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return "aeron:udp?endpoint=127.0.0.1:" + socket.getLocalPort();
        }
    }

    private static Program subscriber(Object... arguments) throws IOException, InterruptedException {
        Program program = new Program(Run.java(), "subscribe", List.of(Run.words(arguments)));
        program.awaitLog("(listening) on aeron");
        return program;
    }

    private static JsonNode stop(Program subscriber) throws IOException, InterruptedException {
        subscriber.process.destroy();
        return subscriber.await().json();
    }

    private Path file(String name) {
        return directory.resolve(name);
    }

    @Test
    void subscribersGetTheSameBitsBesideOneThatIsPaused() throws IOException, InterruptedException {
        Run.stcs("simulate", file("cell"), "--users", 2, "--blocks", 100).succeeded();
        String udp = udp();
        String pausedUdp = udp();
        try (Program near = subscriber(ipc, "--json", "--out", file("near.npy"));
                Program far = subscriber(udp, "--json", "--out", file("far.npy"), "--idle-timeout", 5);
                Program paused = subscriber(ipc, pausedUdp)) {
            CompletableFuture<Run> replay = CompletableFuture.supplyAsync(() -> Run.stcs(
                    "replay",
                    file("cell"),
                    "--json",
                    "--speed",
                    7000,
                    "--out",
                    file("own.npy"),
                    "--publish",
                    ipc,
                    "--publish",
                    udp,
                    "--publish",
                    pausedUdp + "|term-length=1m"));
            Thread.sleep(500);
            Run.program("kill", "-STOP", paused.process.pid()).succeeded();
            JsonNode sent = replay.join().json();
            assertThat(sent.get("blocks").asInt()).isEqualTo(200);
            assertThat(sent.at("/published/2/unsent").asInt()).isPositive();
            for (JsonNode heard : List.of(stop(near), far.await().json())) {
                assertThat(heard.get("missed_blocks").asInt()).isZero();
                assertThat(heard.get("predicted_nmse_db").asDouble())
                        .isCloseTo(sent.get("predicted_nmse_db").asDouble(), within(1e-9));
            }
        }
        assertThat(file("near.npy")).hasSameBinaryContentAs(file("own.npy"));
        assertThat(file("far.npy")).hasSameBinaryContentAs(file("own.npy"));
    }

    @Test
    void twoReceiversWithHalfTheStreamsEachGiveTheWeightsOfOne() throws IOException, InterruptedException {
        Run.stcs("simulate", file("cell"), "--users", 2, "--blocks", 12).succeeded();
        Run.stcs("replay", file("cell"), "--precoder", "rzf", "--weights", file("single.npy"))
                .succeeded();
        String udp = udp();
        String onward = udp();
        try (Program radio = subscriber(onward, "--json", "--weights", file("radio.npy"));
                Program precoder = subscriber(
                        ipc,
                        udp,
                        "--json",
                        "--precoder",
                        "rzf",
                        "--lockstep",
                        2,
                        "--weights",
                        file("joined.npy"),
                        "--publish-weights",
                        onward)) {
            Run.program(Run.java(), "replay", file("cell"), "--stream", 1, "--publish", udp)
                    .succeeded();
            Run.stcs("replay", file("cell"), "--stream", 0, "--publish", ipc).succeeded();
            assertThat(stop(precoder).get("publishers").asInt()).isEqualTo(2);
            assertThat(stop(radio).get("weights").asInt()).isEqualTo(24);
        }
        assertThat(file("joined.npy")).hasSameBinaryContentAs(file("single.npy"));
        assertThat(file("radio.npy")).hasSameBinaryContentAs(file("single.npy"));
    }

    @Test
    void thePythonExampleReadsEstimatesThatCameInParts() throws IOException, InterruptedException {
        Outside.python("-c", "pass");
        Run.stcs("simulate", file("wide"), "--subcarriers", 80, "--blocks", 3).succeeded();
        String pipeline = "python=$1 example=$2; shift 2; \"$@\" | \"$python\" -B \"$example\"";
        try (Program reader = new Program(
                "sh",
                "-c",
                pipeline,
                "sh",
                System.getProperty("stcs.python", "python3"),
                Run.ROOT.resolve("docs/read_estimates.py"),
                Run.java(),
                "subscribe",
                ipc,
                "--pipe",
                "--idle-timeout",
                2)) {
            reader.awaitLog("(listening) on aeron");
            Run.stcs("replay", file("wide"), "--publish", ipc, "--out", file("own.npy"))
                    .succeeded();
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
