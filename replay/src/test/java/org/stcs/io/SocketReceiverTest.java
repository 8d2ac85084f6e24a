package org.stcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.stcs.io.Cell.ANY_PORT;
import static org.stcs.io.Cell.LINK;
import static org.stcs.io.Cell.SCALAR;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.io.Cell.Row;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;

@Timeout(120)
@Tag("slow")
class SocketReceiverTest {
    private final List<Row> rows = new CopyOnWriteArrayList<>();
    private final Semaphore estimates = new Semaphore(0);

    @TempDir
    Path folder;

    private static ReceiverBuilder listen(InetSocketAddress address) {
        return Receiver.listen(address).link(LINK).estimator(SCALAR).onWarning(line -> {});
    }

    private Future<ReceiverReport> start(Receiver receiver) {
        receiver.attachQueued(publication -> {
            rows.add(Row.of(publication));
            estimates.release();
        });
        FutureTask<ReceiverReport> run = new FutureTask<>(receiver::run);
        new Thread(run).start();
        return run;
    }

    /**
     * Waits for each block's estimates, so that none is shed on a busy machine. {@code wire} must put a whole block in one
     * datagram, or a stalled sender could run into the block timeout.
     */
    private void send(InetSocketAddress address, WireSettings wire, int streams, int blocks) throws Exception {
        try (DatagramChannel radio = DatagramChannel.open().connect(address)) {
            Encoder encoder = wire.encoder(LINK, (datagram, slots) -> radio.write(datagram));
            int values = 2 * LINK.subcarriers();
            for (int block = 0; block < blocks; block++) {
                for (int stream = 0; stream < streams; stream++) {
                    float[] observations = Cell.observations(stream, block);
                    for (int row = 0; row < LINK.trainingLength(); row++) {
                        encoder.put(
                                stream,
                                block * LINK.trainingLength() + row,
                                Arrays.copyOfRange(observations, row * values, (row + 1) * values));
                    }
                }
                assertThat(estimates.tryAcquire(streams, 1, TimeUnit.MINUTES)).isTrue();
            }
        }
    }

    @Test
    void twoWorkersEstimateTwoStreamsAndTheJournalGivesTheSameBits() throws Exception {
        Path journal = folder.resolve("journal");
        ReceiverReport live;
        try (Receiver receiver =
                listen(ANY_PORT).streams(2).workers(2).record(journal).build()) {
            InetSocketAddress address = receiver.bind();
            Future<ReceiverReport> run = start(receiver);
            send(address, new WireSettings("native", Map.of("slots-per-datagram", "16")), 2, 5);
            assertThat(receiver.count(Counter.STREAMS_OPENED)).isEqualTo(2);
            assertThat(receiver.bind()).isEqualTo(address);
            assertThatIllegalStateException().isThrownBy(receiver::run).withMessage("the receiver is running");
            receiver.stop();
            live = run.get();
        }
        assertThat(live.count(Counter.DATAGRAMS_RECORDED)).isEqualTo(2 * 5);
        assertThat(live.findings()).isEmpty();
        assertThat(rows).hasSize(10).allMatch(row -> row.nmse() < 0.01);

        List<Row> replayed = new CopyOnWriteArrayList<>();
        List<String> rounds = new CopyOnWriteArrayList<>();
        try (Receiver receiver = Receiver.play(journal).build()) {
            receiver.attachQueued(publication -> replayed.add(Row.of(publication)));
            receiver.attachPrecoder(
                    "rzf",
                    weights -> rounds.add(
                            weights.round() + ": stream " + weights.stream(1) + ", block " + weights.block(1)));
            assertThat(receiver.run().pipeline().kernel())
                    .as("as in the live run")
                    .isEqualTo("scalar");
        }
        assertThat(replayed).isEqualTo(rows);
        assertThat(rounds).hasSize(5).endsWith("4: stream 1, block 4");
    }

    @Test
    void aFormatTakesItsOptionsAndClosingEndsTheRun() throws Exception {
        Map<String, String> options = Map.of("header", "none", "datagram-size", "1024");
        Receiver receiver =
                listen(ANY_PORT).format("gnuradio", Map.of("header", "NONE")).build();
        InetSocketAddress address = receiver.bind();
        Future<ReceiverReport> run = start(receiver);
        try (receiver) {
            send(address, new WireSettings("gnuradio", options), 1, 3);
        }
        assertThat(run.get().count(Counter.BLOCKS)).isEqualTo(3);
        assertThat(rows).hasSize(3).allMatch(row -> row.nmse() < 0.01);
    }

    @Test
    void theIdleTimeoutEndsARunAndMalformedDatagramsAreAWarning() throws Exception {
        try (Receiver receiver =
                        listen(ANY_PORT).idleTimeout(Duration.ofMillis(1)).build();
                DatagramChannel radio = DatagramChannel.open()) {
            radio.send(ByteBuffer.allocate(100), receiver.bind());
            assertThat(receiver.run().warnings()).contains("malformed datagrams that do not begin with STCS: 1");
        }
    }

    @Test
    void aStopBeforeTheRunIsKept() throws Exception {
        try (Receiver receiver = listen(ANY_PORT).build()) {
            receiver.stop();
            assertThat(receiver.run().count(Counter.BLOCKS)).isZero();
        }
    }

    @Test
    void closingTwiceFreesThePortAndNothingRunsAfterwards() throws Exception {
        Receiver receiver = listen(ANY_PORT).build();
        InetSocketAddress address = receiver.bind();
        Path journal = folder.resolve("journal");
        assertThatIOException()
                .isThrownBy(listen(address).record(journal)::build)
                .withMessageMatching("cannot listen on .*:" + address.getPort() + ": .+");
        assertThat(journal).doesNotExist();

        receiver.close();
        receiver.close();
        DatagramChannel.open().bind(address).close();
        assertThatIllegalStateException().isThrownBy(receiver::run).withMessage("the receiver has ended");
        assertThatIllegalStateException().isThrownBy(receiver::bind);
        assertThatIllegalStateException().isThrownBy(() -> receiver.attach(publication -> {}));
    }

    /** Runs in a JVM of its own. */
    static final class Record {
        private Record() {}

        public static void main(String[] arguments) throws IOException {
            listen(ANY_PORT).record(Path.of(arguments[0])).build().close();
        }
    }

    @Test
    void aJvmThatCannotRecordIsToldItsOptionsAndNothingIsWritten() throws Exception {
        Path journal = folder.resolve("journal");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Record.class.getName(),
                        journal.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(journal
                        + ": to record a journal, start the JVM with --add-opens=java.base/sun.nio.ch=ALL-UNNAMED\n");
        assertThat(journal).doesNotExist();
    }

    @Test
    void badSettingsAreRefusedInOneLine() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> listen(ANY_PORT).format("vita", Map.of()))
                .withMessage("--format must be native or oran or vita49 or gnuradio, but is 'vita'");
        assertThatIllegalArgumentException()
                .isThrownBy(listen(ANY_PORT).format("gnuradio", Map.of("header", "long"))::build)
                .withMessageStartingWith("--header must be");
        assertThatIllegalArgumentException()
                .isThrownBy(listen(ANY_PORT).streams(0)::build)
                .withMessage("the limit on streams must be from 1 to 1024");
        assertThatIllegalArgumentException()
                .isThrownBy(listen(ANY_PORT).workers(65)::build)
                .withMessage("the number of workers must be from 1 to 64");
        assertThatIllegalArgumentException().isThrownBy(() -> listen(ANY_PORT).idleTimeout(Duration.ZERO));
        assertThatIllegalStateException().isThrownBy(() -> listen(ANY_PORT).speed(1000));
        assertThatIllegalStateException()
                .isThrownBy(Receiver.listen(ANY_PORT)::build)
                .withMessage("a receiver on a socket needs a link");
        Path file = Files.createFile(folder.resolve("file"));
        assertThatIOException()
                .isThrownBy(listen(ANY_PORT).record(file)::build)
                .withMessage(file + ": is a file, but a journal needs a directory");
    }
}
