package org.stcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.stcs.io.Cell.LINK;
import static org.stcs.io.Cell.SCALAR;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.io.Cell.Row;
import org.stcs.receiver.Subscription;
import org.stcs.receiver.counters.Counter;

@Timeout(120)
class CaptureReceiverTest {
    private static final int BLOCKS = 6;

    @TempDir
    Path folder;

    private ReceiverBuilder play(float[] trace) throws IOException {
        return Receiver.play(Cell.save(trace, folder.resolve("trace.npy")))
                .link(Cell.saveLink(folder.resolve("link.yaml")))
                .estimator(SCALAR);
    }

    @Test
    void aCaptureGivesTheEstimatorsOwnBits() throws Exception {
        List<Row> rows = new CopyOnWriteArrayList<>();
        List<Row> newest = new CopyOnWriteArrayList<>();
        try (Receiver receiver = play(Cell.trace(BLOCKS)).build()) {
            receiver.attachQueued(publication -> rows.add(Row.of(publication)));
            receiver.attach(publication -> newest.add(Row.of(publication)));
            assertThat(receiver.run().warnings()).isEmpty();
        }
        ChannelEstimator estimator = new ChannelEstimator(Receiver.readLink(folder.resolve("link.yaml")), SCALAR);
        Estimate estimate = new Estimate(LINK);
        assertThat(rows).hasSize(BLOCKS);
        for (int block = 0; block < BLOCKS; block++) {
            estimator.estimate(block, Cell.observations(0, block), estimate);
            assertThat(rows.get(block)).isEqualTo(new Row(0, block, FloatBuffer.wrap(estimate.channel())));
        }
        assertThat(newest).endsWith(rows.get(BLOCKS - 1));
    }

    @Test
    void consumersThatThrowAreCalledAgainAndReported() throws Exception {
        List<Long> rounds = new CopyOnWriteArrayList<>();
        try (Receiver receiver = play(Cell.trace(BLOCKS)).build()) {
            Subscription estimates = receiver.attachQueued(publication -> {
                throw new IOException("disk full");
            });
            Subscription weights = receiver.attachPrecoder("mrt", round -> {
                rounds.add(round.round());
                if (round.round() == 2) {
                    throw new IllegalStateException("radio off");
                }
            });
            ReceiverReport report = receiver.run();
            assertThat(report.count(Counter.BLOCKS)).isEqualTo(BLOCKS);
            assertThat(estimates.failures()).isEqualTo(BLOCKS);
            assertThat(weights.firstFailure().orElseThrow()).hasMessage("radio off");
            assertThat(rounds).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
            assertThat(report.warnings())
                    .containsExactly(
                            "6 calls of a consumer threw, the first with java.io.IOException: disk full",
                            "1 call of a consumer threw, the first with java.lang.IllegalStateException: radio off");
        }
    }

    @Test
    void theLastRoundComesAtTheEndUnlessItsConsumerHasDetached() throws Exception {
        List<String> called = new CopyOnWriteArrayList<>();
        try (Receiver receiver = play(Cell.trace(1)).build()) {
            receiver.attachPrecoder("mrt", weights -> called.add("kept"));
            Subscription detached = receiver.attachPrecoder("mrt", weights -> called.add("detached"));
            receiver.attachQueued(publication -> detached.close());
            receiver.run();
        }
        assertThat(called).containsExactly("kept");
    }

    @Test
    @Tag("slow")
    void anotherThreadStopsAPacedCapture() throws Exception {
        // Playing the whole capture would take 160 s.
        try (Receiver receiver = play(Cell.trace(1000)).speed(100).build()) {
            receiver.attach(publication -> receiver.stop());
            assertThat(receiver.run().count(Counter.BLOCKS)).isBetween(1L, 999L);
        }
    }

    @Test
    void aFaultIsAFindingWithItsCure() throws Exception {
        float[] trace = Cell.trace(12);
        // A spur on subcarrier 3.
        for (int at = 2 * 3; at < trace.length; at += 2 * LINK.subcarriers()) {
            trace[at] += 30;
        }
        try (Receiver receiver = play(trace).build()) {
            assertThat(receiver.run().findings()).singleElement().satisfies(finding -> {
                assertThat(finding.kind()).isEqualTo("bad_subcarrier");
                assertThat(finding.stream()).isZero();
                assertThat(finding.cure()).contains("unused_subcarriers", "3");
            });
        }
    }

    @Test
    @Tag("slow")
    void aWarmUpThatGivesUpWarnsAtOnceAndInTheReport() throws Exception {
        List<String> atOnce = new CopyOnWriteArrayList<>();
        System.setProperty("stcs.warmup.limit.ms", "0");
        try (Receiver receiver =
                play(Cell.trace(1)).speed(1e6).onWarning(atOnce::add).build()) {
            assertThat(atOnce).singleElement().asString().startsWith("the estimator's warm-up gave up");
            ReceiverReport report = receiver.run();
            assertThat(report.warnings()).containsOnlyOnce(atOnce.get(0));
            assertThat(report.pipeline().warnings()).isEqualTo(atOnce);
        } finally {
            System.clearProperty("stcs.warmup.limit.ms");
        }
    }

    @Test
    void badInputIsRefusedInOneLine() throws IOException {
        Path gone = folder.resolve("gone.npy");
        assertThatIOException()
                .isThrownBy(Receiver.play(gone).link(LINK)::build)
                .withMessage(gone + ": no such file");
        Path trace = Cell.save(Cell.trace(1), folder.resolve("trace.npy"));
        assertThatIOException()
                .isThrownBy(Receiver.play(trace)::build)
                .withMessageStartingWith(trace + ": this kind of file does not say what its link is");
        assertThatIOException()
                .isThrownBy(Receiver.play(trace).link(LINK).format("oran", Map.of())::build)
                .withMessageStartingWith(trace + ": is not a packet capture");
        Path link = Files.writeString(folder.resolve("typo.yaml"), "antenas: 32\n");
        assertThatIOException()
                .isThrownBy(() -> Receiver.readLink(link))
                .withMessageStartingWith(link + ": ")
                .withMessageContaining("antennas");
        assertThatIllegalStateException()
                .isThrownBy(() -> Receiver.play(trace).record(folder))
                .withMessage("record is for a socket, and not for a capture");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Receiver.play(trace).speed(Double.NaN));
        try (Receiver receiver = Receiver.play(trace).link(LINK).build()) {
            assertThatIllegalStateException().isThrownBy(receiver::bind);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> receiver.attachPrecoder("zf", weights -> {}))
                    .withMessage("--precoder must be mrt or rzf, but is 'zf'");
        }
    }
}
