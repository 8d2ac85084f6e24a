package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.estimator.baseline.Baselines;
import org.stcs.estimator.solver.Algorithm;

class BaselinesTest {
    private static final Link LINK = Link.seeded(128, 16, 80, 1);

    static Stream<String> baselines() {
        return Baselines.ALL.stream().map(Algorithm::name);
    }

    private static EstimatorSettings settings(String algorithm) {
        return EstimatorSettings.defaults().withAlgorithm(algorithm);
    }

    private static Estimate estimate(Link link, EstimatorSettings settings, float[] observations) {
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, settings).estimate(0, observations, estimate);
        return estimate;
    }

    private static float[] noise(int length, long seed) {
        Random random = new Random(seed);
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    private static float[] toAngles(float[] channel) {
        float[] angles = channel.clone();
        for (int at = 0; at < angles.length; at += 2 * LINK.antennas()) {
            new FloatFFT_1D(LINK.antennas()).complexForward(angles, at);
        }
        return angles;
    }

    @ParameterizedTest
    @CsvSource({"omp, -60", "dsamp, -100", "lasso, -55", "em-bg-amp, -60", "amp-nnspl-fd, -60", "amp-nnspl-dd, -60"})
    void recoversASparseChannelWithoutNoise(String algorithm, double limitDb) {
        Scene scene = new Scene(LINK, 1);
        EstimatorSettings patient = settings(algorithm).withMaxIterations(400);
        assertThat(scene.nmseDb(estimate(LINK, patient, scene.observe(0, 300)))).isLessThan(limitDb);
    }

    /** Least squares on the true support of K angles leaves about {@code K / (M - K)} of the noise. */
    @ParameterizedTest
    @CsvSource({"dsamp", "amp-nnspl-fd"})
    void findsTheCommonSupportInNoise(String algorithm) {
        Scene scene = new Scene(LINK, 1);
        float[] angles = toAngles(scene.channel());
        long occupied = IntStream.range(0, LINK.antennas())
                .filter(angle -> Math.hypot(angles[2 * angle], angles[2 * angle + 1]) > 1e-3)
                .count();
        double seen = (double) LINK.trainingLength() / LINK.antennas();
        double boundDb = 10
                        * Math.log10(occupied
                                * (1 - (double) occupied / LINK.antennas())
                                / (seen * LINK.antennas() - occupied))
                - 30;
        assertThat(scene.nmseDb(estimate(LINK, settings(algorithm), scene.observe(0, 30))))
                .isCloseTo(boundDb, within(1.0));
    }

    /** {@code A^H r} is the penalty times the sign of the estimate on its support, and smaller elsewhere. */
    @Test
    void lassoMeetsItsOptimalityConditions() {
        float[] observations = new Scene(LINK, 2).observe(0, 15);
        EstimatorSettings patient = settings("lasso").withTolerance(0).withMaxIterations(300);
        float[] channel = estimate(LINK, patient, observations).channel();
        float[] residual = new Pilots(LINK).observe(0, channel);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = observations[i] - residual[i];
        }
        float[] correlation = toAngles(estimate(LINK, settings("ls"), residual).channel());
        float[] angles = toAngles(channel);
        double penalty = IntStream.range(0, angles.length / 2)
                .mapToDouble(i -> Math.hypot(correlation[2 * i], correlation[2 * i + 1]))
                .max()
                .orElseThrow();
        int active = 0;
        for (int at = 0; at < angles.length; at += 2) {
            double modulus = Math.hypot(angles[at], angles[at + 1]);
            if (modulus > 0.01) {
                active++;
                assertThat(correlation[at] / penalty).isCloseTo(angles[at] / modulus, within(0.01));
                assertThat(correlation[at + 1] / penalty).isCloseTo(angles[at + 1] / modulus, within(0.01));
            }
        }
        assertThat(active).isBetween(100, angles.length / 4);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("baselines")
    void predictsItsErrorAndDistrustsADenseChannel(String algorithm) {
        Link link = Link.seeded(256, 32, 128, 1);
        Scene scene = new Scene(link, 3);
        Estimate estimate = estimate(link, settings(algorithm), scene.observe(0, 10));
        double actualDb = scene.nmseDb(estimate);
        // Ten held-out rows cannot show an error that is more than about 9 dB under the noise.
        assertThat(estimate.predictedNmseDb()).isBetween(actualDb - 1.5, Math.max(actualDb + 4, -18.5));
        assertThat(estimate.noiseVariance()).isCloseTo(0.1, within(0.015));

        float[] dense = new Pilots(link).observe(0, noise(2 * 32 * 256, 1));
        assertThat(estimate(link, settings(algorithm), dense).isReliable()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void givesTheSameAtAnyGainAndOnEitherKernel(String algorithm) {
        Scene scene = new Scene(LINK, 4);
        float[] observations = scene.observe(0, 15);
        double usualDb = scene.nmseDb(estimate(LINK, settings(algorithm), observations));
        assertThat(scene.nmseDb(estimate(LINK, settings(algorithm).withScalarKernel(true), observations)))
                .isCloseTo(usualDb, within(0.1));
        for (float gain : new float[] {1e-25f, 1e25f}) {
            float[] scaled = observations.clone();
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] *= gain;
            }
            assertThat(scene.nmseDb(estimate(LINK, settings(algorithm), scaled), gain))
                    .isCloseTo(usualDb, within(0.1));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("baselines")
    void takesPartialBlocksOfHoppingPilotsAndKeepsNothing(String algorithm) {
        Link link = Link.seeded(120, 18, 100, 5).withPilotHopping(true);
        Scene scene = new Scene(link, 5);
        boolean[] received = new boolean[100];
        Arrays.fill(received, 15, 100, true);
        float[] observations = scene.observe(9, 20);
        Arrays.fill(observations, 0, 2 * 15 * 18, 1e3f);
        Estimate fresh = new Estimate(link);
        new ChannelEstimator(link, settings(algorithm)).estimate(9, observations, received, fresh);
        assertThat(scene.nmseDb(fresh)).isLessThan(algorithm.equals("ls") ? -4.5 : -14);

        ChannelEstimator used = new ChannelEstimator(link, settings(algorithm));
        Estimate second = new Estimate(link);
        used.estimate(8, noise(observations.length, 2), second);
        used.estimate(9, observations, received, second);
        assertThat(second.channel()).isEqualTo(fresh.channel());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"omp", "dsamp", "lasso", "em-bg-amp", "amp-nnspl-fd", "amp-nnspl-dd"})
    void worksOnOneSubcarrier(String algorithm) {
        Link link = Link.seeded(256, 1, 103, 1);
        Scene scene = new Scene(link, 6);
        assertThat(scene.nmseDb(estimate(link, settings(algorithm), scene.observe(0, 25))))
                .isLessThan(-20);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("baselines")
    void staysFiniteOnAnyLinkAndAnyBlock(String algorithm) {
        Random random = new Random(7);
        for (int round = 0; round < 60; round++) {
            int antennas = 8 + random.nextInt(40);
            int rows = round % 5 == 0 ? 1 + round % 2 * (antennas - 1) : 1 + random.nextInt(antennas);
            Link link = Link.seeded(antennas, 1 + random.nextInt(18), rows, round);
            float[] observations = noise(2 * rows * link.subcarriers(), round);
            if (round % 3 > 0) {
                Arrays.fill(observations, round % 3 - 1);
                observations[0] = round % 2 == 0 ? 1 : 1e29f;
            }
            Estimate estimate = estimate(link, settings(algorithm), observations);
            for (float value : estimate.channel()) {
                assertThat(Float.isFinite(value)).as("%s", link).isTrue();
            }
            assertThat(estimate.predictedNmseDb()).as("%s", link).isBetween(-200.0, 0.0);
            assertThat(estimate.noiseVariance()).isPositive().isFinite();
        }
    }
}
