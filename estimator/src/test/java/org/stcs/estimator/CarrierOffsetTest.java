package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stcs.estimator.Signals.estimate;
import static org.stcs.estimator.Signals.withOffset;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is held against the same blocks without an offset and without the correction. */
class CarrierOffsetTest {
    private static final Link LINK = Link.seeded(256, 32, 103, 1);
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();
    private static final double HERTZ = 1 / 14_000.0;
    private static final int BLOCKS = 10;

    private int warmBlocks;
    private double lastOffset;

    /** The mean loss over a slowly fading run, in dB. */
    private double lossDb(
            Link link, EstimatorSettings settings, double snrDb, IntToDoubleFunction offset, IntPredicate arrives) {
        Scene scene = new Scene(link, 1);
        ChannelEstimator corrected = new ChannelEstimator(link, settings);
        ChannelEstimator clean = new ChannelEstimator(link, settings.withOffsetCorrection(false));
        Estimate estimate = new Estimate(link);
        boolean[] received = new boolean[link.trainingLength()];
        IntStream.range(0, received.length).forEach(slot -> received[slot] = arrives.test(slot));
        double loss = 0;
        for (int block = 0; block < BLOCKS; block++) {
            scene.fade(0.99);
            float[] observations = scene.observe(block, snrDb);
            clean.estimate(block, observations, received, estimate);
            loss -= scene.nmseDb(estimate);
            corrected.estimate(block, withOffset(link, observations, offset.applyAsDouble(block)), received, estimate);
            loss += scene.nmseDb(estimate);
            warmBlocks += estimate.warmStarted() ? 1 : 0;
            lastOffset = estimate.carrierOffset();
        }
        return loss / BLOCKS;
    }

    @ParameterizedTest
    @CsvSource({"20,10", "200,10", "-500,10", "6900,10", "-7000,10", "200,-5", "1,40", "-500,40"})
    void removesAndReportsAnOffset(double hertz, double snrDb) {
        assertThat(lossDb(LINK, DEFAULTS, snrDb, block -> hertz * HERTZ, slot -> true))
                .isLessThan(0.2);
        assertThat(Math.IEEEremainder(lastOffset / HERTZ - hertz, 14_000)).isCloseTo(0, within(snrDb > 0 ? 0.5 : 3));
        assertThat(lastOffset).isBetween(-0.5, 0.5);
        assertThat(warmBlocks).isEqualTo(BLOCKS - 1);
    }

    static Stream<String> algorithms() {
        return EstimatorSettings.algorithms().stream();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("algorithms")
    void servesEveryAlgorithm(String name) {
        Link link = Link.seeded(64, 8, 32, 1);
        assertThat(lossDb(link, DEFAULTS.withAlgorithm(name), 15, block -> 0.04, slot -> true))
                .isLessThan(0.5);
        assertThat(lastOffset).isCloseTo(0.04, within(1e-3));
    }

    @Test
    void worksColdAndOnTheScalarKernels() {
        EstimatorSettings settings = DEFAULTS.withWarmStart(false).withScalarKernel(true);
        assertThat(lossDb(Link.seeded(200, 24, 90, 1), settings, 20, block -> -0.11, slot -> true))
                .isLessThan(0.3);
        assertThat(warmBlocks).isZero();
    }

    @Test
    void thePhaseIsZeroAtTheFirstSlotEvenIfThatIsLost() {
        assertThat(lossDb(LINK, DEFAULTS, 10, block -> 200 * HERTZ, slot -> slot > 15 && slot % 7 != 0))
                .isLessThan(0.3);
    }

    @Test
    void followsHoppingPilotsAndPilotsThatDifferBySubcarrier() {
        Link hopping = LINK.withPilotHopping(true);
        assertThat(lossDb(hopping, DEFAULTS, 10, block -> -0.03, slot -> true)).isLessThan(0.2);
        Link differing = hopping.withPilotsPerSubcarrier(true);
        assertThat(lossDb(differing, DEFAULTS.withAlgorithm("stcs-fs"), 20, block -> -0.03, slot -> true))
                .isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 30, 1700})
    void staysWarmWhileTheOffsetChanges(double hertzPerBlock) {
        assertThat(lossDb(LINK, DEFAULTS, 10, block -> block * hertzPerBlock * HERTZ, slot -> true))
                .isLessThan(0.3);
        assertThat(warmBlocks).isEqualTo(BLOCKS - 1);
    }

    @Test
    void rowsInEvenStepsGiveTheSmallestOfTheOffsetsThatFit() {
        Link link = Link.explicit(
                32, LINK.pilotPermutation(), IntStream.range(0, 103).toArray());
        assertThat(lossDb(link, DEFAULTS, 20, block -> 0, slot -> true)).isLessThan(0.1);
    }

    @Test
    void aLinkWithNoOffsetGetsTheSameBits() {
        float[] observations = new Scene(LINK, 2).observe(0, 10);
        Estimate corrected = estimate(LINK, DEFAULTS, observations);
        assertThat(corrected.carrierOffset()).isZero();
        assertThat(corrected.channel())
                .isEqualTo(estimate(LINK, DEFAULTS.withOffsetCorrection(false), observations)
                        .channel());
    }

    @Test
    void whenOffTheOffsetStaysAndTheEstimateIsFlagged() {
        float[] observations = withOffset(LINK, new Scene(LINK, 2).observe(0, 10), 200 * HERTZ);
        Estimate estimate = estimate(LINK, DEFAULTS.withOffsetCorrection(false), observations);
        assertThat(estimate.carrierOffset()).isZero();
        assertThat(estimate.isReliable()).isFalse();
    }

    @Test
    void hardlyEverSeesAnOffsetInAChannelThatIsNotSparse() {
        Link link = Link.seeded(64, 16, 51, 1);
        ChannelEstimator estimator = new ChannelEstimator(link, DEFAULTS.withWarmStart(false));
        Estimate estimate = new Estimate(link);
        Random random = new Random(1);
        int found = 0;
        for (int block = 0; block < 200; block++) {
            // Flat across the subcarriers, so that chance has only one tap to average over.
            double[] antennas = random.doubles(64).toArray();
            float[] flat = new float[2 * 16 * 64];
            IntStream.range(0, 16 * 64).forEach(i -> flat[2 * i] = 1);
            float[] channel = Signals.turned(flat, i -> antennas[i % 64]);
            estimator.estimate(block, Signals.observe(link, block, channel, 20), estimate);
            found += estimate.carrierOffset() == 0 ? 0 : 1;
        }
        assertThat(found).isLessThanOrEqualTo(4);
    }

    @Test
    void aSignalAfterLongNoiseIsCorrectedAtOnce() {
        Scene scene = new Scene(LINK, 3);
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS);
        Estimate estimate = new Estimate(LINK);
        for (int block = 0; block < 30; block++) {
            estimator.estimate(block, Signals.observe(LINK, block, new float[2 * 32 * 256], 10), estimate);
        }
        estimator.estimate(30, withOffset(LINK, scene.observe(30, 10), 0.2), estimate);
        assertThat(scene.nmseDb(estimate)).isLessThan(-24);
    }
}
