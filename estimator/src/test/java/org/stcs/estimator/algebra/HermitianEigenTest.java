package org.stcs.estimator.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The decomposition rebuilds its matrix from orthonormal vectors, also where eigenvalues repeat. */
class HermitianEigenTest {
    @Property(tries = 100, seed = "1")
    void rebuildsTheMatrix(
            @ForAll @IntRange(min = 1, max = 24) int size,
            @ForAll @IntRange(min = 0, max = 30) int rank,
            @ForAll long seed) {
        Random random = new Random(seed);
        SmallMatrix factor = new SmallMatrix(size, rank);
        for (int at = 0; at < size * rank; at++) {
            factor.set(at / rank, at % rank, random.nextGaussian(), random.nextGaussian());
        }
        SmallMatrix matrix = new SmallMatrix(size, size);
        matrix.productWithAdjoint(factor, factor);
        matrix.addToDiagonal(1);
        HermitianEigen eigen = new HermitianEigen(matrix);

        // Rows are the eigenvectors, so the matrix is the sum of value times row transposed times row conjugated.
        SmallMatrix scaled = new SmallMatrix(size, size);
        for (int row = 0; row < size; row++) {
            scaled.addToRow(row, eigen.values[row], 0, eigen.vectors, row);
        }
        SmallMatrix conjugate = new SmallMatrix(size, size);
        conjugate.product(eigen.vectors.adjoint(), scaled);
        SmallMatrix overlaps = new SmallMatrix(size, size);
        overlaps.productWithAdjoint(eigen.vectors, eigen.vectors);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                assertThat(conjugate.real[row][column]).isCloseTo(matrix.real[row][column], within(1e-9));
                assertThat(-conjugate.imaginary[row][column]).isCloseTo(matrix.imaginary[row][column], within(1e-9));
                assertThat(Math.hypot(overlaps.real[row][column], overlaps.imaginary[row][column]))
                        .isCloseTo(row == column ? 1 : 0, within(1e-9));
            }
        }
    }
}
