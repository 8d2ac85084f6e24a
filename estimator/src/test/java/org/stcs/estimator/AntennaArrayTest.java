package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stcs.estimator.Signals.estimate;
import static org.stcs.estimator.Signals.nmseDb;
import static org.stcs.estimator.Signals.observe;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Planar arrays, and antennas with gains of their own. */
class AntennaArrayTest {
    private static final EstimatorSettings DEFAULTS = EstimatorSettings.defaults();

    /** Two plane waves on the array's grid of angles, of unit power together. */
    private static float[] planeWaves(int rows, int columns, int subcarriers) {
        float[] flat = new float[2 * subcarriers * rows * columns];
        for (int at = 0; at < flat.length; at += 2) {
            flat[at] = (float) Math.sqrt(0.5);
        }
        float[] sum = new float[flat.length];
        for (int wave = 1; wave <= 2; wave++) {
            double down = (double) wave / rows;
            double across = (2.0 * wave + 1) / columns;
            double delay = (double) wave / subcarriers;
            float[] one = Signals.turned(
                    flat,
                    i -> down * Math.floorDiv(i, columns) + across * i - delay * Math.floorDiv(i, rows * columns));
            for (int at = 0; at < sum.length; at++) {
                sum[at] += one[at];
            }
        }
        return sum;
    }

    /** Any phase, and magnitudes with a deviation of 1 dB. */
    private static float[] gains(int antennas) {
        Random random = new Random(1);
        float[] sizes = new float[2 * antennas];
        for (int at = 0; at < sizes.length; at += 2) {
            sizes[at] = (float) Math.pow(10, random.nextGaussian() / 20);
        }
        double[] phases = random.doubles(antennas).toArray();
        return Signals.turned(sizes, i -> phases[i]);
    }

    private static float[] through(float[] gains, float[] channel) {
        float[] seen = new float[channel.length];
        for (int at = 0; at < seen.length; at += 2) {
            float re = gains[at % gains.length];
            float im = gains[at % gains.length + 1];
            seen[at] = channel[at] * re - channel[at + 1] * im;
            seen[at + 1] = channel[at] * im + channel[at + 1] * re;
        }
        return seen;
    }

    @ParameterizedTest
    @CsvSource({
        "8,8,stcs-ds,false",
        "3,37,stcs-ds,false",
        "12,10,stcs-ds,true",
        "4,16,stcs-fs,false",
        "16,6,turbo-cs,false",
        "4,16,omp,false",
        "4,16,em-bg-amp,false"
    })
    void aPlaneWaveIsOneAngleOfAPlanarArray(int rows, int columns, String algorithm, boolean scalar) {
        Link link = Link.seeded(rows * columns, 8, 24, 1).withArray(rows, columns);
        float[] channel = planeWaves(rows, columns, 8);
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm).withScalarKernel(scalar);
        assertThat(nmseDb(
                        estimate(link, settings, observe(link, 0, channel, 20)).channel(), channel))
                .isLessThan(-24);
    }

    @Test
    void symbolsAndObservationsAgreeOnEverySubcarrier() {
        Link link =
                Link.seeded(12, 3, 5, 1).withArray(3, 4).withPilotHopping(true).withPilotsPerSubcarrier(true);
        Pilots pilots = new Pilots(link);
        float[] channel = gains(3 * 12);
        float[] observations = pilots.observe(2, channel);
        for (int i = 0; i < 5 * 3; i++) {
            float[] row = Arrays.copyOfRange(channel, 24 * (i % 3), 24 * (i % 3 + 1));
            float[] terms = through(pilots.symbol(2, i / 3, i % 3), row);
            float[] sum = new float[2];
            for (int at = 0; at < terms.length; at++) {
                sum[at % 2] += terms[at];
            }
            assertThat(Arrays.copyOfRange(observations, 2 * i, 2 * i + 2)).containsExactly(sum, within(1e-5f));
        }
        assertThat(pilots.symbol(2, 0, 1)).isNotEqualTo(pilots.symbol(2, 0, 0));
    }

    @Test
    void aSingleRowOrColumnIsALine() {
        Link line = Link.seeded(16, 2, 8, 1);
        assertThat(line.withArray(16, 1)).isEqualTo(line.withArray(1, 16)).isEqualTo(line);
        assertThat(line.withArray(2, 8)).isNotEqualTo(line).isNotEqualTo(line.withArray(8, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "stcs-ds,1,false,-30",
        "stcs-ds,8,true,-30",
        "stcs-fs,8,false,-28",
        "turbo-cs,1,false,-27",
        "lasso,1,false,-13",
        "amp-nnspl-dd,8,false,-13"
    })
    void calibrationMakesTheChannelSparseAgainOffsetAndAll(String algorithm, int rows, boolean scalar, double boundDb) {
        Link bare = Link.seeded(128, 8, 40, 1).withArray(rows, 128 / rows).withPilotHopping(true);
        float[] seen = through(gains(128), planeWaves(rows, 128 / rows, 8));
        EstimatorSettings settings = DEFAULTS.withAlgorithm(algorithm).withScalarKernel(scalar);
        assertThat(nmseDb(estimate(bare, settings, observe(bare, 0, seen, 20)).channel(), seen))
                .isGreaterThan(-3);

        Link link = bare.withCalibration(gains(128));
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Estimate estimate = new Estimate(link);
        for (int block = 0; block < 3; block++) {
            estimator.estimate(block, Signals.withOffset(link, observe(link, block, seen, 20), 0.05), estimate);
            assertThat(nmseDb(estimate.channel(), seen)).isLessThan(boundDb);
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-30f, 1e30f})
    void onlyTheRatiosOfTheGainsCount(float scale) {
        Link link = Link.seeded(64, 8, 24, 1);
        float[] observations = observe(link, 0, through(gains(64), planeWaves(1, 64, 8)), 20);
        float[] scaled = through(new float[] {0, scale}, gains(64));
        assertThat(estimate(link.withCalibration(scaled), DEFAULTS, observations)
                        .channel())
                .containsExactly(
                        estimate(link.withCalibration(gains(64)), DEFAULTS, observations)
                                .channel(),
                        within(1e-3f));
    }

    @ParameterizedTest
    @CsvSource({
        "0,antenna 3 has magnitude 0",
        "NaN,antenna 3 has magnitude NaN",
        "0.01,puts antenna 3 more than 20 dB below"
    })
    void refusesAGainThatCannotBeDividedBy(float gain, String cause) {
        float[] gains = gains(8);
        gains[6] = gain;
        gains[7] = 0;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Link.seeded(8, 1, 4, 1).withCalibration(gains))
                .withMessageContaining(cause);
    }

    @Test
    void refusesAnAlgorithmThatWouldIgnoreTheCalibration() {
        Link link = Link.seeded(8, 1, 4, 1).withCalibration(gains(8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ChannelEstimator(link, DEFAULTS.withAlgorithm("omp")))
                .withMessageContaining("omp needs an array without a calibration");
    }
}
