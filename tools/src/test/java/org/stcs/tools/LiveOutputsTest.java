package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.receiver.wire.NativeDatagram;

/** What a receiver's files hold after a hang-up, a full disk and a kill. */
class LiveOutputsTest {
    private static final int BLOCKS = 40;
    private static final int HEADER_BYTES = 128;
    private static final int ROW_BYTES = 8 * 4 * 16;

    /** It needs the shortest warm-up. */
    private static final List<Object> QUICK = List.of("--algorithm", "ls", "--kernel", "scalar");

    @TempDir
    static Path shared;

    private static Path trace;
    private static Path link;
    private static Path replayed;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulateAndReplay() {
        trace = shared.resolve("cell.npy");
        link = shared.resolve("cell.link.json");
        replayed = shared.resolve("replayed.npy");
        Run.stcs("simulate", trace, "--antennas", 16, "--subcarriers", 4, "--blocks", BLOCKS)
                .succeeded();
        Run.stcs("replay", trace, "--link", link, QUICK, "--out", replayed).succeeded();
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    private static List<Object> after(String shellCommands, String... javaOptions) {
        return List.of(Run.words("sh", "-c", shellCommands + " && exec \"$@\"", "sh", Run.java(javaOptions)));
    }

    private void awaitLoggedRows(Receiver receiver, int rows) {
        Await.until(rows + " rows in the log", () -> {
            assertThat(receiver.program.process.isAlive()).isTrue();
            return Files.readAllLines(file("log")).size() > rows;
        });
    }

    private static DatagramChannel connectTo(Receiver receiver) throws IOException {
        int port = Integer.parseInt(receiver.address.split(":")[1]);
        return DatagramChannel.open().connect(new InetSocketAddress("127.0.0.1", port));
    }

    /** The first slots of a stream, in one datagram. A block has seven. */
    private static ByteBuffer firstSlots(int stream, int slots) {
        NativeDatagram datagram = new NativeDatagram();
        datagram.begin(stream, 0, 4, false);
        for (int slot = 0; slot < slots; slot++) {
            datagram.appendSlot(new float[] {1, 2, 3, 4, 5, 6, 7, slot});
        }
        return datagram.bytes().slice(0, datagram.length());
    }

    private void send(Receiver receiver) throws IOException, InterruptedException {
        receiver.sendBlockByBlock(trace, link, blocks -> awaitLoggedRows(receiver, blocks));
    }

    @Tag("slow")
    @Test
    void aTerminalThatHangsUpEndsTheRunInOrder() throws Exception {
        Outside.needModules("scipy.io");
        List<Object> onTerminal =
                List.of(Run.words(Outside.PYTHON, Run.ROOT.resolve("tools/src/test/resources/hang_up.py"), Run.java()));
        try (Receiver receiver = new Receiver(
                onTerminal, "127.0.0.1", link, QUICK, "--out", file("h.mat"), "--block-log", file("log"))) {
            send(receiver);
            receiver.program.process.getOutputStream().close();
            assertThat(receiver.await().status())
                    .as("the summary had nowhere to go")
                    .isEqualTo(1);
        }
        assertThat(folder.toFile().list()).containsOnly("h.mat", "log");
        Outside.python(
                "-c",
                "import sys, numpy, scipy.io; assert numpy.array_equal(scipy.io.loadmat(sys.argv[1])['H'], numpy.load(sys.argv[2]))",
                file("h.mat"),
                replayed);
    }

    /** One datagram has no pause in it, so the timeout cannot come too early. */
    @Test
    void anIdleTimeoutEndsTheRunAndClosesTheUnfinishedBlock() throws Exception {
        try (Receiver receiver = new Receiver("127.0.0.1", link, QUICK, "--out", file("out"), "--idle-timeout", 0.1);
                DatagramChannel channel = connectTo(receiver)) {
            channel.write(firstSlots(0, 6));
            JsonNode summary = receiver.await().json();
            assertThat(summary.get("blocks").intValue()).isEqualTo(1);
            assertThat(summary.at("/slots/missing").intValue()).isEqualTo(1);
        }
        assertThat(file("out")).hasSize(HEADER_BYTES + ROW_BYTES);
    }

    /** The limit is 10,240 bytes, which ends within the 20th row. The run ignores SIGHUP, as under nohup. */
    @Tag("slow")
    @Test
    void aFullDiskStopsOneOutputAndItsMissingRowsAreCounted() throws Exception {
        int kept = (10_240 - HEADER_BYTES) / ROW_BYTES;
        List<Object> outputs = List.of("--out", file("out"), "--block-log", file("log"));
        try (Receiver receiver =
                new Receiver(after("trap '' HUP && ulimit -f 20"), "127.0.0.1", link, QUICK, outputs)) {
            Run.program("sh", "-c", "kill -HUP " + receiver.program.process.pid())
                    .succeeded();
            send(receiver);
            receiver.program.awaitLog("(out: cannot be written: .*, and the run goes on)");
            Run run = receiver.stop();
            JsonNode summary = new ObjectMapper().readTree(run.out());
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).endsWith((BLOCKS - kept) + " rows are missing\n");
            assertThat(summary.get("blocks").intValue()).isEqualTo(BLOCKS);
            assertThat(summary.get("unwritten_blocks").intValue()).isEqualTo(BLOCKS - kept);
            assertThat(summary.get("failed_outputs")).hasSize(1);
            JsonNode failed = summary.at("/failed_outputs/0");
            assertThat(failed.get("name").asText()).isEqualTo(file("out").toString());
            assertThat(failed.get("error").asText()).contains("cannot be written");
            assertThat(failed.get("files").intValue()).isEqualTo(1);
            assertThat(failed.get("unwritten_rows").intValue()).isEqualTo(BLOCKS - kept);
        }
        byte[] out = Files.readAllBytes(file("out"));
        assertThat(Arrays.copyOfRange(out, HEADER_BYTES, out.length))
                .isEqualTo(Arrays.copyOfRange(
                        Files.readAllBytes(replayed), HEADER_BYTES, HEADER_BYTES + kept * ROW_BYTES));
        assertThat(Outside.python("-c", "import sys, numpy; print(numpy.load(sys.argv[1]).shape)", file("out")))
                .contains("(" + kept + ", 4, 16)");
    }

    @Tag("slow")
    @Test
    void fiveThousandStreamsUnderTightLimitsKeepEveryRowThroughAKill() throws Exception {
        int streams = 5000;
        List<Object> outputs = List.of("--out", file("{stream}.npy"), "--block-log", file("log"));
        List<Object> brief = List.of("--max-streams", 60, "--block-timeout", 1, "--stream-timeout", 1);
        try (Receiver receiver =
                        new Receiver(after("ulimit -n 256", "-Xmx48m"), "127.0.0.1", link, QUICK, outputs, brief);
                DatagramChannel channel = connectTo(receiver)) {
            for (int stream = 1; stream <= streams; stream++) {
                channel.write(firstSlots(stream, 7));
                if (stream % 10 == 0) {
                    awaitLoggedRows(receiver, stream);
                }
            }
            receiver.program.process.destroyForcibly().waitFor();
        }
        assertThat(folder.toFile().list()).hasSize(streams + 1).noneMatch(name -> name.startsWith("."));
        assertThat(Outside.python(
                        "-c",
                        "import sys, glob, numpy; print(numpy.concatenate([numpy.load(f) for f in glob.glob(sys.argv[1])]).shape)",
                        file("*.npy")))
                .contains("(" + streams + ", 4, 16)");
    }

    @Test
    void aReceiverThatIsRefusedLeavesOlderFilesAsTheyWere() throws IOException {
        Path older = Files.writeString(file("h.mat"), "older");
        Run.stcs("receive", "--listen", "127.0.0.1:0", "--link", link, "--out", older, "--block-log", file("no/log"))
                .assertRefused("no such directory");
        Run.stcs("receive", "--listen", "127.0.0.1:0", "--link", link, "--out", older, "--block-log", older + ".npy")
                .assertRefused("name the same file");
        assertThat(older).hasContent("older");
        assertThat(folder.toFile().list()).containsOnly("h.mat");
    }
}
