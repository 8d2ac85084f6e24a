package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector passes that find offsets, against their scalar twins. */
class TwinKernelsTest {
    private static final Kernels VECTOR = Kernels.fastest();
    private static final Kernels SCALAR = Kernels.scalar();

    private static float[] filled(int length, Random random) {
        float[] values = new float[length];
        for (int at = 0; at < length; at++) {
            values[at] = random.nextFloat(-1, 1);
        }
        return values;
    }

    @Property(tries = 100, seed = "1")
    void onInterleavedSamples(@ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
        Random random = new Random(seed);
        float[] samples = filled(6 * count, random);
        float[] cos = new float[2 * count];
        float[] sin = new float[2 * count];
        for (int at = 0; at < 2 * count; at += 2) {
            Arrays.fill(cos, at, at + 2, random.nextFloat());
            Arrays.fill(sin, at, at + 2, random.nextFloat());
        }
        float[] expected = samples.clone();
        SCALAR.samples().rotate(samples, 2 * count, 0.6f, -0.8f, cos, sin, expected);
        VECTOR.samples().rotate(samples, 2 * count, 0.6f, -0.8f, cos, sin, samples);
        assertThat(samples).containsExactly(expected, within(1e-6f));

        TileLayout layout = VECTOR.layout();
        float[] lanes = layout.newTile(1);
        float[] sum = new float[2];
        VECTOR.samples().addNeighbourProducts(samples, 4 * count, 2 * count, 0.5f, lanes);
        SCALAR.samples().addNeighbourProducts(samples, 4 * count, 2 * count, 0.5f, sum);
        assertThat(new float[] {
                    layout.sumOfLanes(lanes, layout.inPlane(0, 0)), layout.sumOfLanes(lanes, layout.inPlane(1, 0))
                })
                .containsExactly(sum, within(1e-5f));
    }

    @Property(tries = 100, seed = "3")
    void onLinesOfSamples(@ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
        float[] samples = filled(8 * count + 6, new Random(seed));
        int[] starts = {2 * count, 0, 6 * count};
        float[][] results = new float[6][2 * count];
        for (Kernels kernels : new Kernels[] {SCALAR, VECTOR}) {
            int first = kernels == SCALAR ? 0 : 3;
            kernels.samples().sumProducts(samples, starts, 3, 6, 0.5f, results[first], results[first + 1]);
            kernels.samples().addMultiple(samples, 2, 2 * count, 0.6f, -0.8f, results[first + 2], 0);
        }
        for (int result = 0; result < 3; result++) {
            assertThat(results[3 + result]).containsExactly(results[result], within(1e-5f));
        }
        assertThat(results[2][0]).isCloseTo(0.6f * samples[2] + 0.8f * samples[3], within(1e-6f));
    }

    @Property(tries = 100, seed = "2")
    void onTiles(@ForAll @IntRange(min = 1, max = 30) int rows, @ForAll long seed) {
        assertThat(passes(VECTOR, rows, seed)).containsExactly(passes(SCALAR, rows, seed), within(1e-3f));
    }

    /** Chains the passes in the last lane, and returns all that they wrote there. */
    private static float[] passes(Kernels kernels, int rows, long seed) {
        Random random = new Random(seed);
        TileLayout layout = kernels.layout();
        int lane = layout.lanes() - 1;
        float[] source = layout.newTile(rows);
        for (int part = 0; part < 2 * rows; part++) {
            source[layout.inPlane(part, lane)] = random.nextFloat(-1, 1);
        }
        RowMap reversed = new RowMap(rows);
        Arrays.setAll(reversed.from, row -> rows - 1 - row);
        Arrays.setAll(reversed.to, row -> row);
        float[] weight = new float[layout.lanes()];
        weight[lane] = 0.7f;
        float[] tile = layout.newTile(rows);
        float[] plane = layout.newPlane(rows);
        float[] second = new float[layout.lanes()];
        float[] fourth = new float[layout.lanes()];
        kernels.tiles().modulate(source, reversed, rows, filled(2 * rows, random), tile);
        kernels.tiles().addProducts(source, source, reversed.from, rows, weight, tile);
        kernels.tiles().addEnergy(tile, reversed.from, weight, plane);
        kernels.tiles().moments(tile, second, fourth);
        float[] results = new float[3 * rows + 2];
        for (int part = 0; part < 3 * rows; part++) {
            results[part] =
                    part < 2 * rows ? tile[layout.inPlane(part, lane)] : plane[layout.inPlane(part - 2 * rows, lane)];
        }
        results[3 * rows] = second[lane];
        results[3 * rows + 1] = fourth[lane];
        return results;
    }
}
