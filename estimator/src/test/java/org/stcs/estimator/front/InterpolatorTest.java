package org.stcs.estimator.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.kernel.Kernels;

/** Interpolation across frequency of three paths off the grid, against their exact response. */
class InterpolatorTest {
    private static final int SNAPSHOTS = 20;

    /** Returns the NMSE on the targets and the predicted one. Delays are in cycles from one position to the next. */
    private static double[] run(Kernels kernels, int[] sources, int[] targets, int spacing, double... delays) {
        int[] all =
                IntStream.concat(Arrays.stream(sources), Arrays.stream(targets)).toArray();
        Snapshots snapshots = new Snapshots(SNAPSHOTS, 2);
        Arrays.setAll(snapshots.starts, snapshot -> 2 * snapshot * all.length);
        snapshots.count = SNAPSHOTS;
        float[] truth = new float[2 * SNAPSHOTS * all.length];
        Random random = new Random(1);
        for (int start : snapshots.starts) {
            for (double delay : delays) {
                double size = random.nextGaussian();
                double turn = random.nextDouble();
                for (int at = 0; at < all.length; at++) {
                    truth[start + 2 * at] += (float) (size * Math.cos(2 * Math.PI * (turn - delay * all[at])));
                    truth[start + 2 * at + 1] += (float) (size * Math.sin(2 * Math.PI * (turn - delay * all[at])));
                }
            }
        }
        snapshots.values = truth.clone();
        for (int start : snapshots.starts) {
            Arrays.fill(snapshots.values, start + 2 * sources.length, start + 2 * all.length, Float.NaN);
        }
        Interpolator interpolator = new Interpolator(kernels, sources, targets, spacing);
        interpolator.interpolate(
                snapshots,
                IntStream.range(0, sources.length).toArray(),
                0,
                snapshots,
                IntStream.range(sources.length, all.length).toArray());
        double error = 0;
        double energy = 0;
        for (int at = 0; at < truth.length; at++) {
            error += Math.pow(snapshots.values[at] - truth[at], 2);
            energy += at / 2 % all.length < sources.length ? 0 : Math.pow(truth[at], 2);
        }
        double predicted = IntStream.range(0, targets.length)
                        .mapToDouble(interpolator::error)
                        .sum()
                / targets.length;
        return new double[] {error / energy, predicted};
    }

    private static int[] comb(int count, int step) {
        return IntStream.range(0, count).map(at -> step * at).toArray();
    }

    private static int[] between(int count, int step) {
        return IntStream.range(0, step * (count - 1))
                .filter(at -> at % step != 0)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"16,false", "48,true", "273,false"})
    void fillsACombOfAnyLength(int count, boolean scalar) {
        Kernels kernels = scalar ? Kernels.scalar() : Kernels.fastest();
        double[] result = run(kernels, comb(count, 4), between(count, 4), 4, -0.013, 0.021, 0.077);
        assertThat(result[0]).isLessThan(1e-3);
        assertThat(result[1]).isLessThan(1e-2);
    }

    @Test
    void fillsAGapAtDc() {
        int[] sources =
                IntStream.rangeClosed(-16, 16).filter(at -> Math.abs(at) > 1).toArray();
        assertThat(run(Kernels.fastest(), sources, new int[] {0, -1, 1}, 1, 0.013, 0.21, 0.77)[0])
                .isLessThan(1e-3);
    }

    @Test
    void aPathThatArrivesTooEarlyIsInterpolatedWronglyAndSaysSo() {
        double[] result = run(Kernels.fastest(), comb(32, 4), between(32, 4), 4, -0.07);
        assertThat(result[0]).isGreaterThan(1);
        assertThat(result[1]).isGreaterThan(1);
    }

    @Test
    void aTargetFarFromAllSourcesIsZeroAndSaysSo() {
        assertThat(run(Kernels.fastest(), comb(32, 1), new int[] {-500, 100}, 1, 0.1))
                .containsExactly(1, 1);
    }
}
