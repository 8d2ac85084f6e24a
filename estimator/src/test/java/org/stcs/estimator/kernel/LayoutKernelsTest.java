package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shuffles against their scalar twin, given as many lanes, and against what they are defined to do. */
class LayoutKernelsTest {
    private static final Kernels VECTOR = Kernels.fastest();
    private static final TileLayout LAYOUT = VECTOR.layout();
    private static final int LANES = LAYOUT.lanes();
    private static final LayoutKernels[] BOTH = {VECTOR.layouts(), new ScalarLayoutKernels(LAYOUT)};

    private static float[] numbered(float[] values) {
        IntStream.range(0, values.length).forEach(at -> values[at] = at + 1);
        return values;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void transposesEachSquareAndNothingBeyond(int squares) {
        int rows = squares * LANES;
        float[] before = numbered(LAYOUT.newTile(rows + 1));
        float[] expected = before.clone();
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int from = LAYOUT.inTile(row - row % LANES + lane, row % LANES);
                expected[LAYOUT.inTile(row, lane)] = before[from];
                expected[LAYOUT.inTile(row, lane) + LANES] = before[from + LANES];
            }
        }
        for (LayoutKernels kernels : BOTH) {
            float[] tile = before.clone();
            kernels.transpose(tile, rows);
            assertThat(tile).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void transposesListedRowsOfSeveralTilesIntoListedRows(int tiles) {
        int[] from = IntStream.rangeClosed(0, LANES)
                .map(entry -> 2 * (LANES - entry))
                .toArray();
        int[] to = IntStream.range(0, tiles * LANES)
                .map(column -> tiles * LANES - column)
                .toArray();
        float[][] sources = new float[tiles + 1][];
        Arrays.setAll(sources, tile -> numbered(LAYOUT.newTile(2 * LANES + tile)));
        float[] expected = numbered(LAYOUT.newTile(tiles * LANES + 1));
        for (int column = 0; column < to.length; column++) {
            float[] source = sources[column / LANES];
            for (int lane = 0; lane < LANES; lane++) {
                int at = LAYOUT.inTile(from[1 + lane], column % LANES);
                source[at] += 10_000 * column;
                expected[LAYOUT.inTile(to[column], lane)] = source[at];
                expected[LAYOUT.inTile(to[column], lane) + LANES] = -source[at + LANES];
            }
        }
        for (LayoutKernels kernels : BOTH) {
            float[] target = numbered(LAYOUT.newTile(tiles * LANES + 1));
            kernels.transposeInto(sources, tiles, from, 1, -1, target, to);
            assertThat(target).isEqualTo(expected);
        }
    }

    @Property(tries = 40, seed = "1")
    void splitsSamplesIntoLanesAndJoinsThemAgain(@ForAll @IntRange(min = 1, max = 40) int count) {
        float[] samples = numbered(new float[2 * count + 2]);
        int row = count % LANES;
        for (LayoutKernels kernels : BOTH) {
            float[] tile = numbered(LAYOUT.newTile(LAYOUT.squared(count)));
            kernels.split(samples, 2, count, 2, tile, row);
            for (int sample = 0; sample < LAYOUT.squared(count); sample++) {
                int at = LAYOUT.inTile(sample - sample % LANES + row, sample % LANES);
                assertThat(tile[at]).isEqualTo(sample < count ? 2 * samples[2 * sample + 2] : 0);
                assertThat(tile[at + LANES]).isEqualTo(sample < count ? 2 * samples[2 * sample + 3] : 0);
            }
            float[] joined = new float[samples.length];
            System.arraycopy(samples, 0, joined, 0, 2);
            for (int first = 0; first < count; first += LANES) {
                int[] rows = {first + row};
                kernels.join(tile, rows, Math.min(LANES, count - first), 0.5f, joined, 2 * first + 2, 0);
            }
            assertThat(joined).isEqualTo(samples);
            for (int first = 0; first < count; first += LANES) {
                int[] rows = {first + row};
                kernels.joinAndAdd(tile, rows, Math.min(LANES, count - first), -0.5f, joined, 2 * first + 2, 0);
            }
            assertThat(Arrays.copyOfRange(joined, 2, joined.length)).containsOnly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1, 1e-30f, 1e-20f, 1e-12f, 1e18f, 1e30f})
    void energyHoldsWhereSquaresLeaveTheRangeOfAFloat(float gain) {
        Random random = new Random(1);
        float[] samples = new float[72];
        IntStream.range(0, samples.length).forEach(at -> samples[at] = gain * random.nextFloat(-1, 1));
        double expected = IntStream.range(2, samples.length)
                .mapToDouble(at -> (double) samples[at] * samples[at])
                .sum();
        assertThat(VECTOR.samples().energy(samples, 2, 70, new float[LANES]) / expected)
                .isCloseTo(1, within(1e-6));
    }
}
