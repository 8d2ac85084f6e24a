package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stcs.estimator.Signals.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.solver.Variant;

/** STCS-FS, Turbo-CS, and the variants of all three turbo algorithms. */
class TurboAlgorithmsTest {
    private static final Link LINK = Link.seeded(256, 32, 160, 1);
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "true,true"})
    void frequencySupportNearsLeastSquaresOnTheTrueSupport(boolean perSubcarrier, boolean printed) {
        Link link = LINK.withPilotsPerSubcarrier(perSubcarrier);
        Scene scene = new Scene(link, 1);
        EstimatorSettings settings =
                DEFAULTS.withAlgorithm("stcs-fs").withVariant(Variant.USUAL.withPrintedForm(printed));
        float[] observations = scene.observe(0, 30);
        Estimate estimate = estimate(link, settings, observations);
        // At most 72 angles on each subcarrier, from 160 rows; overlapping clusters make them fewer.
        assertThat(scene.nmseDb(estimate)).isCloseTo(10 * Math.log10(72.0 / (160 - 72)) - 30 - 1, within(2.0));
        assertThat(estimate.predictedNmseDb()).isCloseTo(scene.nmseDb(estimate), within(1.5));
        assertThat(scene.nmseDb(estimate(link, settings.withScalarKernel(true), observations)))
                .isCloseTo(scene.nmseDb(estimate), within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"stcs-fs,100,33", "stcs-fs,127,1", "turbo-cs,100,33", "turbo-cs,256,17"})
    void theKernelsAgreeAndTheErrorIsPredicted(String algorithm, int antennas, int subcarriers) {
        Link link = Link.seeded(antennas, subcarriers, antennas * 2 / 3, 3);
        Scene scene = new Scene(link, 3);
        float[] observations = scene.observe(0, 20);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm);
        Estimate vector = estimate(link, settings, observations);
        assertThat(scene.nmseDb(vector))
                .isLessThan(-17)
                .isCloseTo(vector.predictedNmseDb(), within(subcarriers == 1 ? 4.0 : 1.5))
                .isCloseTo(scene.nmseDb(estimate(link, settings.withScalarKernel(true), observations)), within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-fs", "turbo-cs"})
    void twoWarmIterationsMatchAColdStart(String algorithm) {
        Scene scene = new Scene(LINK, 2);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm);
        ChannelEstimator warm = new ChannelEstimator(LINK, settings.withMaxIterations(2));
        Estimate estimate = new Estimate(LINK);
        float[] observations = {};
        for (int block = 0; block < 10; block++) {
            scene.fade(0.995);
            observations = scene.observe(block, 15);
            warm.estimate(block, observations, estimate);
        }
        assertThat(estimate.warmStarted()).isTrue();
        assertThat(scene.nmseDb(estimate)).isLessThan(scene.nmseDb(estimate(LINK, settings, observations)) + 0.3);
    }

    @ParameterizedTest
    @CsvSource({"stcs-ds,false", "stcs-fs,true", "turbo-cs,false"})
    void aWatcherSeesWhatAShorterRunWouldGive(String algorithm, boolean printed) {
        float[] observations = new Scene(LINK, 4).observe(0, 20);
        Variant form = Variant.USUAL.withPrintedForm(printed);
        EstimatorSettings settings =
                DEFAULTS.withAlgorithm(algorithm).withTolerance(0).withOffsetCorrection(false);
        List<float[]> seen = new ArrayList<>();
        Variant watched = form.withWatcher((iteration, channel) -> seen.add(iteration - 1, channel.clone()));
        estimate(LINK, settings.withMaxIterations(5).withVariant(watched), observations);
        assertThat(seen).hasSize(5);
        assertThat(seen.get(2))
                .isEqualTo(estimate(LINK, settings.withMaxIterations(3).withVariant(form), observations)
                        .channel());
    }

    @Test
    void knownNoiseIsTakenAsItIsAndMustBeGiven() {
        EstimatorSettings known = DEFAULTS.withVariant(Variant.USUAL.withKnownNoise(true));
        float[] observations = new Scene(LINK, 5).observe(0, 10);
        assertThat(estimate(LINK.withNoiseVariance(0.4), known, observations).noiseVariance())
                .isCloseTo(0.4, within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ChannelEstimator(LINK, known))
                .withMessageContaining("no noise_variance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"omp", "em-bg-amp"})
    void anAlgorithmThatCannotTakeALinkSaysWhichCan(String algorithm) {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new ChannelEstimator(LINK.withPilotsPerSubcarrier(true), DEFAULTS.withAlgorithm(algorithm)))
                .withMessage(
                        algorithm
                                + " needs the same pilots on all subcarriers; for this link, choose one of stcs-ds, stcs-fs, turbo-cs, stcs-plus, lasso, amp-nnspl-fd, ls");
    }

    @Tag("slow")
    @Property(tries = 400, seed = "1")
    void everyVariantStaysFinite(
            @ForAll @IntRange(min = 4, max = 20) int columns,
            @ForAll @IntRange(min = 1, max = 20) int subcarriers,
            @ForAll long seed) {
        Random random = new Random(seed);
        String algorithm =
                List.of("stcs-ds", "stcs-plus", "stcs-fs", "turbo-cs").get(random.nextInt(4));
        Link link = Link.seeded(2 * columns, subcarriers, 1 + random.nextInt(2 * columns), seed)
                .withPilotHopping(random.nextBoolean())
                .withPilotsPerSubcarrier(!algorithm.equals("stcs-ds") && random.nextBoolean())
                .withNoiseVariance(Math.pow(10, random.nextInt(-60, 60)));
        link = random.nextBoolean() ? link : link.withArray(2, columns);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm)
                .withScalarKernel(random.nextBoolean())
                .withMaxIterations(60)
                .withHorizon(random.nextInt(3))
                .withVariant(Variant.USUAL.withPrintedForm(random.nextBoolean()).withKnownNoise(random.nextBoolean()));
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Estimate estimate = new Estimate(link);
        Scene scene = new Scene(link, seed);
        for (int block = 0; block < 8; block++) {
            float[] observations = scene.observe(block, random.nextInt(200));
            int damage = random.nextInt(6);
            Scene.damage(observations, damage, random);
            estimator.estimate(block, observations, estimate);
            double total = estimate.noiseVariance() + estimate.predictedNmseDb() + estimate.carrierOffset();
            for (float value : estimate.channel()) {
                total += value;
            }
            assertThat(total)
                    .as("%s, block %d, damage %d", algorithm, block, damage)
                    .isFinite();
        }
    }
}
