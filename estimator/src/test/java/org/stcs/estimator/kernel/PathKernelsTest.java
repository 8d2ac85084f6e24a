package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.tile.Cholesky;
import org.stcs.estimator.tile.Matrix;
import org.stcs.estimator.tile.Plane;
import org.stcs.estimator.tile.Tile;

/** The matrix passes on either kernel, against double precision. */
class PathKernelsTest {
    private static Kernels kernels(boolean scalar) {
        return scalar ? Kernels.scalar() : Kernels.fastest();
    }

    private static SmallMatrix drawn(Random random, int rows, int columns) {
        SmallMatrix matrix = new SmallMatrix(rows, columns);
        for (int at = 0; at < rows * columns; at++) {
            matrix.set(at / columns, at % columns, random.nextGaussian(), random.nextGaussian());
        }
        return matrix;
    }

    private static SmallMatrix times(SmallMatrix first, SmallMatrix second) {
        SmallMatrix product = new SmallMatrix(first.rows(), second.columns());
        product.product(first, second);
        return product;
    }

    private static Matrix tiled(Kernels kernels, SmallMatrix plain) {
        Matrix matrix = new Matrix(kernels, plain.rows(), plain.columns());
        for (int row = 0; row < plain.rows(); row++) {
            for (int column = 0; column < plain.columns(); column++) {
                matrix.set(row, column, plain.real[row][column], plain.imaginary[row][column]);
            }
        }
        return matrix;
    }

    private static void assertHolds(Matrix matrix, SmallMatrix expected) {
        for (int row = 0; row < expected.rows(); row++) {
            for (int column = 0; column < expected.columns(); column++) {
                assertThat((double) matrix.real(row, column)).isCloseTo(expected.real[row][column], within(1e-3));
                assertThat((double) matrix.imaginary(row, column))
                        .isCloseTo(expected.imaginary[row][column], within(1e-3));
            }
        }
    }

    @Property(tries = 30, seed = "1")
    void productsAndAdjoints(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Kernels kernels = kernels(scalar);
        SmallMatrix left = drawn(random, 1 + random.nextInt(20), 1 + random.nextInt(20));
        SmallMatrix right = drawn(random, left.rows(), 1 + random.nextInt(20));
        Matrix product = new Matrix(kernels, left.columns(), right.columns());
        product.addProduct(
                3, tiled(kernels, left), tiled(kernels, right), left.columns(), left.rows(), right.columns());
        product.addProduct(
                -2, tiled(kernels, left), tiled(kernels, right), left.columns(), left.rows(), right.columns());
        assertHolds(product, times(left.adjoint(), right));

        Matrix adjoint = new Matrix(kernels, left.columns(), left.rows());
        adjoint.adjointOf(tiled(kernels, left), left.rows(), left.columns());
        assertHolds(adjoint, left.adjoint());
    }

    @Property(tries = 30, seed = "2")
    void choleskySolvesAndInverts(@ForAll @IntRange(min = 1, max = 37) int size, @ForAll boolean scalar) {
        Random random = new Random(size);
        Kernels kernels = kernels(scalar);
        SmallMatrix factor = drawn(random, size + 2, size);
        SmallMatrix gram = times(factor.adjoint(), factor);
        gram.addToDiagonal(0.5);
        SmallMatrix plainSides = drawn(random, size, 3);
        Matrix sides = tiled(kernels, plainSides);
        Cholesky cholesky = new Cholesky(kernels, size);
        // An earlier use must leave nothing behind.
        cholesky.factor(tiled(kernels, gram), size);
        cholesky.factor(tiled(kernels, gram), size);
        double energy = cholesky.forward(sides, 3, size);

        gram.invert();
        Matrix solution = new Matrix(kernels, 3, size);
        float[] diagonal = new float[kernels.layout().lanes()];
        for (int row = 0; row < size; row++) {
            int index = row / diagonal.length;
            cholesky.solve(sides, 3, size, index, solution.tiles[index]);
            cholesky.inverseDiagonal(size, index, diagonal);
            assertThat((double) diagonal[row % diagonal.length]).isCloseTo(gram.real[row][row], within(1e-4));
        }
        assertHolds(solution, times(gram, plainSides).adjoint());
        SmallMatrix form = times(plainSides.adjoint(), times(gram, plainSides));
        assertThat(energy / (form.real[0][0] + form.real[1][1] + form.real[2][2]))
                .isCloseTo(1, within(1e-4));
    }

    @Property(tries = 30, seed = "3")
    void phasorsStayExactFarFromTheMiddle(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Kernels kernels = kernels(scalar);
        float[] frequency = new float[kernels.layout().lanes()];
        int lane = frequency.length - 1;
        frequency[lane] = random.nextFloat(-1, 1);
        float[] coordinates = {0, 1, -7, random.nextFloat(-100, 100), random.nextInt(16_384)};
        Tile tile = new Tile(kernels, coordinates.length);
        float[] amplitude = new float[frequency.length];
        amplitude[lane] = -1;
        tile.setPhasors(amplitude, frequency, coordinates, coordinates.length);
        for (int row = 0; row < coordinates.length; row++) {
            double phase = 2 * Math.PI * frequency[lane] * coordinates[row];
            assertThat((double) tile.real(row, lane)).isCloseTo(-Math.cos(phase), within(3e-6));
            assertThat((double) tile.imaginary(row, lane)).isCloseTo(-Math.sin(phase), within(3e-6));
        }
    }

    @Property(tries = 10, seed = "4")
    void listsTheRowsThatAnyLaneHasAHighPeakIn(@ForAll long seed, @ForAll boolean scalar) {
        Random random = new Random(seed);
        Kernels kernels = kernels(scalar);
        float[] levels = new float[kernels.layout().lanes()];
        Plane plane = new Plane(kernels, 40);
        for (int lane = 0; lane < levels.length; lane++) {
            levels[lane] = random.nextFloat(0.8f, 1);
            for (int row = 0; row < 40; row++) {
                plane.set(row, lane, random.nextFloat());
            }
        }
        int lanes = levels.length;
        BiPredicate<Integer, Integer> isPeak = (row, lane) -> plane.get(row, lane) > levels[lane]
                && IntStream.of(-1, 1)
                        .allMatch(step -> plane.get(row, lane)
                                >= Math.max(
                                        plane.get(row / 10 * 10 + Math.floorMod(row + step, 10), lane),
                                        plane.get(row, Math.max(Math.min(lane + step, lanes - 1), 0))));
        int[] expected = IntStream.range(0, 40)
                .filter(row -> IntStream.range(0, lanes).anyMatch(lane -> isPeak.test(row, lane)))
                .toArray();
        int[] rows = new int[40];
        Plane peaks = new Plane(kernels, 40);
        assertThat(Arrays.copyOf(rows, plane.listPeaks(10, levels, rows, peaks)))
                .isEqualTo(expected);
        int lane = random.nextInt(lanes);
        int[] places = new int[40];
        assertThat(Arrays.copyOf(places, peaks.listPositive(lane, expected.length, places)))
                .isEqualTo(IntStream.range(0, expected.length)
                        .filter(at -> isPeak.test(expected[at], lane))
                        .toArray());
    }
}
