package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stcs.tools.Receiver.PAPER_LINK;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole live runs on loopback. */
class ReceiveTest {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Path WALK = Run.CAPTURES.resolve("walk");
    private static final Path MARKOV = Run.CAPTURES.resolve("markov.npy");
    private static final Path SENDER = Run.ROOT.resolve("tools/src/test/resources/send.py");

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"127.0.0.1,1", "[::1],5"})
    void anIndependentSenderItsJournalAndItsTraceAllGiveTheSameBytes(String host, int perDatagram) throws Exception {
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName(host)) != null, "no loopback at " + host);
        Outside.needNumpy();
        List<Object> outputs =
                List.of("--record", file("journal"), "--out", file("live"), "--metrics", LOOPBACK + ":0");
        try (Receiver receiver = new Receiver(host, PAPER_LINK, outputs);
                Program sender = new Program(Outside.PYTHON, "-B", SENDER, MARKOV, receiver.address, perDatagram)) {
            for (int blocks = 1; blocks <= 8; blocks++) {
                receiver.awaitMetric("stcs_blocks_total " + blocks + ".0");
                sender.process.getOutputStream().write('\n');
                sender.process.getOutputStream().flush();
            }
            sender.await().succeeded();
            assertThat(receiver.stop().json().get("blocks").intValue()).isEqualTo(8);
        }
        Run.stcs("replay", MARKOV, "--link", PAPER_LINK, "--out", file("trace")).succeeded();
        Run again = Run.stcs("replay", file("journal"), "--out", file("again")).succeeded();
        assertThat(again.err()).isEmpty();
        assertThat(file("live")).hasSameBinaryContentAs(file("trace")).hasSameBinaryContentAs(file("again"));
    }

    @Tag("slow")
    @Test
    void withFivePercentLossEveryBlockIsEstimatedAndTheCountersEqualTheFaults() throws Exception {
        Path truth = Outside.shared("channels/scm_urban_macro.npy");
        Outside.python(Outside.shared("reference/stcs_reference.py"), "observe", truth, folder);
        List<Object> trace = List.of(file("observations.npy"), "--link", file("link.json"));
        JsonNode sent;
        JsonNode heard;
        try (Receiver receiver = new Receiver(LOOPBACK, file("link.json"), "--truth", truth)) {
            List<Object> faults = List.of("--loss", 0.05, "--reorder", 0.05, "--duplicate", 0.05);
            sent = Run.stcs("transmit", trace, "--to", receiver.address, faults, "--json")
                    .json();
            heard = receiver.stop().json();
        }
        double lossless = Run.stcs("replay", trace, "--truth", truth, "--json")
                .json()
                .get("nmse_db")
                .doubleValue();
        System.out.println("lossless " + lossless + " dB, with faults " + heard.get("nmse_db") + " dB; " + sent);
        assertThat(heard.get("blocks").intValue()).isEqualTo(20);
        assertThat(heard.get("nmse_db").doubleValue()).isCloseTo(lossless, within(1.0));
        assertThat(heard.at("/slots/missing")).isEqualTo(sent.get("lost_slots"));
        assertThat(heard.at("/slots/duplicate")).isEqualTo(sent.get("duplicated_slots"));
        assertThat(heard.at("/slots/received")).isEqualTo(sent.get("datagrams"));
        assertThat(heard.at("/slots/late").intValue()).isZero();
    }

    @Tag("slow")
    @Test
    void twoInterleavedStreamsEachMatchTheirOwnTruthAndTheJournalRepeatsThem() throws Exception {
        List<Object> outputs = List.of("--record", file("journal"), "--out", file("live"), "--block-log", file("log"));
        JsonNode heard;
        try (Receiver receiver = new Receiver(LOOPBACK, PAPER_LINK, outputs, "--iterations", 12)) {
            CompletableFuture<Run> other = CompletableFuture.supplyAsync(() -> Run.stcs(
                    List.of("transmit", MARKOV, "--link", PAPER_LINK, "--to", receiver.address, "--speed", 2000),
                    List.of("--stream-id", 4_000_000_000L, "--sample-type", "float32", "--slots-per-datagram", 4)));
            Run.stcs("transmit", WALK, "--to", receiver.address, "--speed", 6000, "--duplicate", 0.1)
                    .succeeded();
            other.join().succeeded();
            heard = receiver.stop().json();
        }
        JsonNode again = Run.stcs("replay", file("journal"), "--out", file("again"), "--speed", "recorded", "--json")
                .json();
        assertThat(file("again")).hasSameBinaryContentAs(file("live"));
        assertThat(again.get("slots")).isEqualTo(heard.get("slots"));
        assertThat(Files.readAllLines(file("log")))
                .hasSize(1 + 24 + 8)
                .anyMatch(line -> line.matches("4000000000,7,103,\\d+,[01],1,-\\d+\\.\\d\\d,\\d+\\.\\d\\d,-?\\d+"));
        assertThat(nmseDb(0, "walk")).isLessThan(-14);
        assertThat(nmseDb(4_000_000_000L, "markov")).isLessThan(-14);
    }

    private double nmseDb(long stream, String capture) throws Exception {
        Path truth = Run.CAPTURES.resolve(capture + ".truth.npy");
        return Run.stcs("replay", file("journal"), "--stream", stream, "--truth", truth, "--json")
                .json()
                .get("nmse_db")
                .doubleValue();
    }

    @Tag("slow")
    @Test
    void int16IsAsAccurateAndMalformedDatagramsAreLoggedOnce() throws Exception {
        Path truth = Run.CAPTURES.resolve("walk.truth.npy");
        try (Receiver receiver = new Receiver(LOOPBACK, PAPER_LINK, "--record", file("journal"));
                DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            int port = Integer.parseInt(receiver.address.split(":")[1]);
            for (int second = 1; second <= 3; second++) {
                socket.send(new DatagramPacket(new byte[40], 40, new InetSocketAddress(LOOPBACK, port)));
                receiver.program.awaitLog("so far (" + second + ") malformed");
            }
            Run.stcs("transmit", WALK, "--to", receiver.address, "--sample-type", "int16", "--gain", 0.2)
                    .succeeded();
            Run run = receiver.stop();
            assertThat(run.json().at("/malformed/magic").intValue()).isEqualTo(3);
            assertThat(run.json().get("noise_variance").doubleValue()).isCloseTo(0.04 * 0.095, within(2e-4));
            assertThat(run.err().lines().filter(line -> line.contains("do not begin with STCS")))
                    .as("once while running, and once at the end")
                    .hasSize(2);
            JsonNode exact =
                    Run.stcs("replay", WALK, "--truth", truth, "--json").json();
            assertThat(run.json().get("predicted_nmse_db").doubleValue())
                    .isCloseTo(exact.get("predicted_nmse_db").doubleValue(), within(0.02));
        }
    }

    @Tag("slow")
    @Test
    void afterKillNineTheJournalReplaysUpToItsLastWholeRecord() throws Exception {
        try (Receiver receiver = new Receiver(LOOPBACK, PAPER_LINK, "--record", file("journal"));
                Program sender = new Program(Run.java(), "transmit", WALK, "--to", receiver.address, "--speed", 1000)) {
            Await.until("a block in the journal", () -> holdsABlock(file("journal")));
            receiver.needFullSocketBuffer();
            receiver.program.process.destroyForcibly().waitFor();
        }
        Run run = Run.stcs("replay", file("journal"), "--json");
        JsonNode slots = run.json().get("slots");
        assertThat(run.err()).contains("the journal was not closed");
        assertThat(run.json().get("blocks").intValue())
                .isPositive()
                .isEqualTo(slots.get("received").intValue() / 103);
        assertThat(run.json().get("unreliable_blocks").intValue()).isZero();
        assertThat(slots.get("missing").intValue()).isZero();
    }

    private static boolean holdsABlock(Path journal) throws IOException {
        Run survey = Run.stcs("inspect", journal, "--json");
        return survey.status() == 0 && survey.json().get("blocks").intValue() > 0;
    }

    /** The user has no name, as in many containers. The JDK then calls the home "?". */
    @Tag("slow")
    @Test
    void stoppedBeforeAnyDatagramItStillEndsWellAndLeavesOnlyWhatWasAskedFor() throws Exception {
        Path temporary = Files.createDirectory(file("tmp"));
        try (Program receiver = new Program(
                List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", folder),
                Run.java("-Djava.io.tmpdir=" + temporary, "-Duser.home=?"),
                List.of("receive", "--listen", LOOPBACK + ":0", "--link", PAPER_LINK, "--kernel", "scalar", "--json"),
                List.of("--out", "out", "--record", "journal", "--idle-timeout", 0.1),
                List.of(
                        "--publish",
                        "aeron:ipc?stream-id=" + ProcessHandle.current().pid()))) {
            receiver.awaitLog("(\\d s: waiting for the first datagram)");
            receiver.process.destroy();
            JsonNode summary = receiver.await().json();
            assertThat(summary.get("blocks").intValue()).isZero();
            assertThat(summary.get("predicted_nmse_db").isNull()).isTrue();
            assertThat(file("out")).hasSize(128);
            assertThat(folder.toFile().list()).containsOnly("out", "journal", "tmp");
            assertThat(temporary).isEmptyDirectory();
            assertThat(Objects.requireNonNullElse(new File("/dev/shm").list(), new String[0]))
                    .noneMatch(name -> name.startsWith("stcs-ipc-" + receiver.process.pid() + "-"));
        }
    }

    @Test
    void noOutputReplacesTheCalibrationThatTheLinkNames() throws Exception {
        ByteBuffer gains = ByteBuffer.allocate(128 + 8 * 8).order(ByteOrder.LITTLE_ENDIAN);
        gains.put("\u0093NUMPY\1\0v\0%-117s\n"
                .formatted("{'descr': '<c8', 'fortran_order': False, 'shape': (8,), }")
                .getBytes(StandardCharsets.ISO_8859_1));
        while (gains.hasRemaining()) {
            gains.putFloat(1).putFloat(0);
        }
        Path calibration = Files.write(file("gains.npy"), gains.array());
        Path link = Files.writeString(
                file("link.yaml"),
                "antennas: 8\nsubcarriers: 1\ntraining_length: 4\npilot_seed: 1\ncalibration: gains.npy");
        Run.stcs("receive", "--listen", LOOPBACK + ":0", "--link", link, "--out", calibration)
                .assertRefused("is an input");
        Run.stcs("profile", "--link", link, "--hlog", calibration).assertRefused("is an input");
        assertThat(calibration).hasBinaryContent(gains.array());
    }

    @Test
    void aPortInUseIsRefusedInOneLineAndNothingIsWritten() throws Exception {
        List<Object> receive = List.of("receive", "--link", PAPER_LINK, "--out", file("out"), "--listen");
        try (DatagramSocket udp = new DatagramSocket(0, InetAddress.getByName(LOOPBACK));
                ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            Run.stcs(receive, LOOPBACK + ":" + udp.getLocalPort(), "--record", file("journal"))
                    .assertRefused("cannot listen on 127.0.0.1:" + udp.getLocalPort());
            Run.stcs(
                            receive,
                            LOOPBACK + ":0",
                            "--metrics",
                            LOOPBACK + ":" + tcp.getLocalPort(),
                            "--record",
                            file("journal"))
                    .assertRefused("cannot serve metrics on 127.0.0.1:" + tcp.getLocalPort());
        }
        assertThat(folder).isEmptyDirectory();
    }
}
