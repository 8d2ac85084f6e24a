package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is carried from block to block. */
class WarmStartTest {
    private static final Link LINK = Link.seeded(256, 32, 103, 1);
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();

    private final Estimate estimate = new Estimate(LINK);

    @ParameterizedTest
    @CsvSource({"0.995,2,false", "0.995,2,true", "0.3,4,false", "0.3,4,true"})
    void aFewWarmIterationsMatchTwentyColdOnes(double correlation, int iterations, boolean hopping) {
        Link link = LINK.withPilotHopping(hopping);
        Scene scene = new Scene(link, 1);
        ChannelEstimator warm = new ChannelEstimator(link, DEFAULTS.withMaxIterations(iterations));
        ChannelEstimator cold =
                new ChannelEstimator(link, DEFAULTS.withWarmStart(false).withTolerance(0));
        double lossDb = 0;
        for (int block = 0; block < 25; block++) {
            scene.fade(correlation);
            float[] observations = scene.observe(block, 10);
            warm.estimate(block, observations, estimate);
            assertThat(estimate.warmStarted()).isEqualTo(block > 0);
            double warmDb = scene.nmseDb(estimate);
            cold.estimate(block, observations, estimate);
            assertThat(estimate.iterations()).isEqualTo(20);
            lossDb += block < 5 ? 0 : (warmDb - scene.nmseDb(estimate)) / 20;
        }
        assertThat(lossDb).isLessThan(0.3);
    }

    @Test
    void aNewChannelIsEstimatedExactlyAsFromCold() {
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS);
        estimator.estimate(0, new Scene(LINK, 1).observe(0, 10), estimate);
        float[] other = new Scene(LINK, 2).observe(1, 10);
        estimator.estimate(1, other, estimate);

        Estimate fresh = new Estimate(LINK);
        new ChannelEstimator(LINK, DEFAULTS).estimate(1, other, fresh);
        assertThat(estimate.warmStarted()).isFalse();
        assertThat(estimate.channel()).isEqualTo(fresh.channel());
    }

    @Test
    void aPathThatIsBornInAnEmptyTapIsFoundAsFromCold() {
        Scene scene = new Scene(LINK, 1);
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS);
        for (int block = 0; block < 100; block++) {
            estimator.estimate(block, scene.observe(block, 30), estimate);
        }
        for (int tap = 20; tap < 24; tap++) {
            scene.addCluster(tap);
        }
        float[] observations = scene.observe(100, 30);
        estimator.estimate(100, observations, estimate);
        assertThat(estimate.warmStarted()).isTrue();
        double warmDb = scene.nmseDb(estimate);
        new ChannelEstimator(LINK, DEFAULTS).estimate(100, observations, estimate);
        assertThat(warmDb).isLessThan(scene.nmseDb(estimate) + 0.3);
    }

    @Test
    void followsASuddenRiseInNoise() {
        Scene scene = new Scene(LINK, 1);
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS.withMaxIterations(2));
        for (int block = 0; block < 8; block++) {
            estimator.estimate(block, scene.observe(block, block < 7 ? 30 : 10), estimate);
        }
        assertThat(estimate.noiseVariance()).isBetween(0.09, 0.11);
        assertThat(scene.nmseDb(estimate)).isLessThan(-23);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {-5, 10})
    void doesNotDriftOverALongRun(double snrDb) {
        Scene scene = new Scene(LINK, 6);
        ChannelEstimator warm = new ChannelEstimator(LINK, DEFAULTS);
        ChannelEstimator cold = new ChannelEstimator(LINK, DEFAULTS.withWarmStart(false));
        double lossDb = 0;
        for (int block = 0; block < 600; block++) {
            scene.fade(0.99);
            float[] observations = scene.observe(block, snrDb);
            warm.estimate(block, observations, estimate);
            if (block >= 550) {
                double warmDb = scene.nmseDb(estimate);
                cold.estimate(block, observations, estimate);
                lossDb += (warmDb - scene.nmseDb(estimate)) / 50;
            }
        }
        assertThat(lossDb).isLessThan(0.3);
    }

    @Test
    void resetForgetsTheState() {
        Scene scene = new Scene(LINK, 1);
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS);
        estimator.estimate(0, scene.observe(0, 10), estimate);
        estimator.reset();
        estimator.estimate(1, scene.observe(1, 10), estimate);
        assertThat(estimate.warmStarted()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-4f, 1e4f})
    void survivesAJumpInGain(float gain) {
        Scene scene = new Scene(LINK, 3);
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS.withMaxIterations(2));
        for (int block = 0; block < 6; block++) {
            estimator.estimate(block, scene.observe(block, 10), estimate);
        }
        float[] observations = scene.observe(6, 10);
        for (int i = 0; i < observations.length; i++) {
            observations[i] *= gain;
        }
        estimator.estimate(6, observations, estimate);
        assertThat(estimate.warmStarted()).isTrue();
        assertThat(scene.nmseDb(estimate, gain)).isLessThan(-24);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, Float.NaN, Float.POSITIVE_INFINITY, Float.MAX_VALUE, Float.MIN_VALUE})
    void aBlockWithNoSignalGivesZerosAndLeavesTheStateAlone(float filling) {
        Link link = LINK.withPilotHopping(true);
        Scene scene = new Scene(link, 4);
        float[] first = scene.observe(0, 10);
        float[] last = scene.observe(2, 10);
        float[] empty = new float[first.length];
        Arrays.fill(empty, filling);

        ChannelEstimator disturbed = new ChannelEstimator(link, DEFAULTS);
        disturbed.estimate(0, first, estimate);
        disturbed.estimate(1, empty, estimate);
        assertThat(estimate.channel()).containsOnly(0);
        assertThat(estimate.isReliable()).isFalse();
        disturbed.estimate(2, last, estimate);

        Estimate expected = new Estimate(link);
        ChannelEstimator undisturbed = new ChannelEstimator(link, DEFAULTS);
        undisturbed.estimate(0, first, expected);
        undisturbed.estimate(2, last, expected);
        assertThat(estimate.channel()).isEqualTo(expected.channel());
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
    void oneBadSampleCostsOneSlot(float bad) {
        Scene scene = new Scene(LINK, 5);
        float[] observations = scene.observe(0, 10);
        observations[1001] = bad;
        ChannelEstimator estimator = new ChannelEstimator(LINK, DEFAULTS);
        estimator.estimate(0, observations, estimate);
        assertThat(estimate.rowsUsed()).isEqualTo(102);
        assertThat(scene.nmseDb(estimate)).isLessThan(-24);
        estimator.estimate(1, scene.observe(1, 10), estimate);
        assertThat(estimate.warmStarted()).isTrue();
        assertThat(scene.nmseDb(estimate)).isLessThan(-24);
    }
}
