package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One block at a time, from cold. */
class ChannelEstimatorTest {
    private static final Link LINK = Link.seeded(256, 32, 103, 1);
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();

    private static Estimate estimate(Link link, EstimatorSettings settings, float[] observations) {
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, settings).estimate(0, observations, estimate);
        return estimate;
    }

    @Test
    void usesVectorKernelsUnlessToldNotTo() {
        assertThat(new ChannelEstimator(LINK, DEFAULTS).kernel()).startsWith("simd");
        assertThat(new ChannelEstimator(LINK, DEFAULTS.withScalarKernel(true)).kernel())
                .isEqualTo("scalar");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10, 30, 60})
    void nearsTheKnownSupportBoundAndKnowsItsNoiseAndError(double snrDb) {
        Scene scene = new Scene(LINK, 1);
        Estimate estimate = estimate(LINK, DEFAULTS, scene.observe(0, snrDb));
        // Least squares on the true support: 6 taps of 12 coefficients, each from 103 rows.
        double boundDb = 10 * Math.log10(6 * 12 / (32.0 * (103 - 12))) - snrDb;
        assertThat(scene.nmseDb(estimate)).isCloseTo(boundDb, within(2.0));
        assertThat(10 * Math.log10(estimate.noiseVariance())).isCloseTo(-snrDb, within(0.4));
        assertThat(estimate.predictedNmseDb()).isCloseTo(scene.nmseDb(estimate), within(2.5));
        assertThat(estimate.isReliable()).isTrue();
        assertThat(estimate.iterations()).as("stops on convergence").isLessThan(20);
    }

    @Test
    void recoversANoiselessChannel() {
        Scene scene = new Scene(LINK, 2);
        assertThat(scene.nmseDb(estimate(LINK, DEFAULTS, scene.observe(0, 300))))
                .isLessThan(-70);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "8,1,8,-20",
        "8,3,6,-20",
        "9,2,9,-20",
        "96,12,40,-28",
        "100,33,45,-28",
        "127,17,50,-28",
        "256,1,103,-24",
        "384,50,150,-28",
        "1021,37,300,-28",
        "4096,2,1000,-22",
        "4093,5,1200,-24",
        "16,4096,10,-25",
        "32,1009,16,-25"
    })
    void worksAtAnySizeOnBothKernels(int antennas, int subcarriers, int trainingLength, double boundDb) {
        Link link = Link.seeded(antennas, subcarriers, trainingLength, 3);
        Scene scene = new Scene(link, 3);
        float[] observations = scene.observe(0, 20);
        double vector = scene.nmseDb(estimate(link, DEFAULTS, observations));
        double scalar = scene.nmseDb(estimate(link, DEFAULTS.withScalarKernel(true), observations));
        assertThat(vector).isLessThan(boundDb).isCloseTo(scalar, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-25f, 1e-6f, 3e4f, 1e25f})
    void gainChangesNothing(float gain) {
        Scene scene = new Scene(LINK, 4);
        float[] observations = scene.observe(0, 10);
        double plain = scene.nmseDb(estimate(LINK, DEFAULTS, observations));
        for (int i = 0; i < observations.length; i++) {
            observations[i] *= gain;
        }
        assertThat(scene.nmseDb(estimate(LINK, DEFAULTS, observations), gain)).isCloseTo(plain, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 0.01, 0.1, 1, 1e9})
    void aStatedNoiseVarianceIsOnlyAStart(double stated) {
        Scene scene = new Scene(LINK, 5);
        float[] observations = scene.observe(0, 10);
        double blind = scene.nmseDb(estimate(LINK, DEFAULTS, observations));
        Estimate estimate = estimate(LINK.withNoiseVariance(stated), DEFAULTS, observations);
        assertThat(scene.nmseDb(estimate)).isCloseTo(blind, within(0.2));
        assertThat(estimate.noiseVariance()).isCloseTo(0.1, within(0.01));
    }

    @Test
    void aStatedNoiseVarianceSettlesAChannelThatLooksLikeNoise() {
        Link link = Link.seeded(64, 16, 64, 1).withNoiseVariance(0.01);
        Random random = new Random(1);
        float[] channel = new float[2 * 16 * 64];
        for (int i = 0; i < channel.length; i++) {
            channel[i] = (float) (random.nextGaussian() * Math.sqrt(0.5));
        }
        float[] observations = new Pilots(link).observe(0, channel);
        for (int i = 0; i < observations.length; i++) {
            observations[i] += (float) (random.nextGaussian() * Math.sqrt(0.005));
        }
        assertThat(estimate(link, DEFAULTS, observations).channel()).containsExactly(channel, within(0.35f));
    }

    @Test
    void aTapThatWasFilteredOutDoesNotPassForTheNoiseFloor() {
        Scene scene = new Scene(LINK, 6);
        float[] observations = scene.observe(0, 10);
        for (int slot = 0; slot < 2 * 103; slot++) {
            // Removes tap 16, which alternates in sign across the subcarriers.
            int first = slot / 2 * 64 + slot % 2;
            float level = 0;
            for (int p = 0; p < 32; p++) {
                level += (1 - p % 2 * 2) * observations[first + 2 * p] / 32;
            }
            for (int p = 0; p < 32; p++) {
                observations[first + 2 * p] -= (1 - p % 2 * 2) * level;
            }
        }
        assertThat(estimate(LINK, DEFAULTS, observations).noiseVariance()).isCloseTo(0.1, within(0.01));
    }

    @Test
    void missingSlotsMakeAShorterPartialDft() {
        Scene scene = new Scene(LINK, 7);
        float[] observations = scene.observe(0, 20);
        boolean[] received = new boolean[103];
        Arrays.fill(received, 0, 80, true);
        Estimate partial = new Estimate(LINK);
        new ChannelEstimator(LINK, DEFAULTS).estimate(0, observations, received, partial);

        Estimate shorter = estimate(Link.seeded(256, 32, 80, 1), DEFAULTS, Arrays.copyOf(observations, 80 * 64));
        assertThat(partial.rowsUsed()).isEqualTo(80);
        assertThat(partial.channel()).isEqualTo(shorter.channel());
    }

    @Test
    void flagsTheWrongPilots() {
        Scene scene = new Scene(LINK, 8);
        assertThat(estimate(Link.seeded(256, 32, 103, 2), DEFAULTS, scene.observe(0, 20))
                        .isReliable())
                .isFalse();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"256,32,103", "64,8,26", "256,1,103", "128,256,51"})
    void flagsPureNoise(int antennas, int subcarriers, int trainingLength) {
        Link link = Link.seeded(antennas, subcarriers, trainingLength, 1);
        for (int seed = 0; seed < 20; seed++) {
            Estimate estimate = estimate(link, DEFAULTS, new Scene(link, seed).observe(0, -60));
            assertThat(estimate.isReliable()).as("seed %d", seed).isFalse();
        }
    }

    @Test
    void refusesArraysOfAnotherShape() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> estimate(LINK, DEFAULTS, new float[10]))
                .withMessage("observations has length 10, but the link needs 6592");
    }

    @Property(tries = 150, seed = "1")
    void anyBitsGiveAFiniteEstimate(
            @ForAll @IntRange(min = 8, max = 40) int antennas,
            @ForAll @IntRange(min = 1, max = 20) int subcarriers,
            @ForAll long seed,
            @ForAll boolean scalar) {
        Random random = new Random(seed);
        Link link = Link.seeded(antennas, subcarriers, 1 + random.nextInt(antennas), seed)
                .withPilotHopping(random.nextBoolean());
        ChannelEstimator estimator = new ChannelEstimator(link, DEFAULTS.withScalarKernel(scalar));
        Estimate estimate = new Estimate(link);
        Scene scene = new Scene(link, seed);
        for (int block = 0; block < 12; block++) {
            float[] observations = scene.observe(block, random.nextInt(200));
            int damage = random.nextInt(6);
            Scene.damage(observations, damage, random);
            estimator.estimate(block, observations, estimate);
            double total = estimate.noiseVariance() + estimate.predictedNmseDb();
            for (float value : estimate.channel()) {
                total += value;
            }
            assertThat(total).as("block %d, damage %d", block, damage).isFinite();
        }
    }
}
