package org.stcs.estimator.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.algebra.HermitianEigen;
import org.stcs.estimator.algebra.SmallMatrix;

/**
 * The left half of one matrix's singular value decomposition, {@code A A^H = U diag(gains) U^H}. Each column of
 * {@code U} is a <em>mode</em>: a combination of slots that measures one direction of the channel. Immutable.
 */
final class SlotModes {
    /** Rows that correlate less than this count as orthogonal. Pilots that were stored as floats stay far below it. */
    private static final double ORTHOGONAL = 1e-4;
    /** A mode with less than this share of the largest gain would only amplify rounding errors. */
    private static final double MIN_GAIN = 1e-5;

    /** The squared norm of each row of {@code A}. */
    final double[] rowEnergy;
    /** The squared singular values. */
    final double[] gains;
    /** Row {@code i} is mode {@code i}. Null if the rows of {@code A} are orthogonal, so that each slot is a mode. */
    final @Nullable SmallMatrix modes;

    SlotModes(SmallMatrix matrix) {
        int slots = matrix.rows();
        rowEnergy = IntStream.range(0, slots)
                .mapToDouble(slot -> matrix.realProduct(slot, matrix, slot))
                .toArray();
        if (hasOrthogonalRows(matrix)) {
            gains = rowEnergy;
            modes = null;
            return;
        }
        SmallMatrix wide = slots <= matrix.columns() ? matrix : matrix.adjoint();
        SmallMatrix product = new SmallMatrix(wide.rows(), wide.rows());
        product.productWithAdjoint(wide, wide);
        HermitianEigen eigen = new HermitianEigen(product);
        double least = MIN_GAIN * Arrays.stream(eigen.values).max().orElseThrow();
        gains = Arrays.stream(eigen.values).map(gain -> gain < least ? 0 : gain).toArray();
        modes = slots <= matrix.columns() ? eigen.vectors : fromRightVectors(wide, eigen.vectors, gains);
    }

    private boolean hasOrthogonalRows(SmallMatrix matrix) {
        for (int slot = 0; slot < matrix.rows(); slot++) {
            for (int other = 0; other < slot && rowEnergy[slot] > 0; other++) {
                double overlap = Math.hypot(
                        matrix.realProduct(slot, matrix, other), matrix.imaginaryProduct(slot, matrix, other));
                if (overlap > ORTHOGONAL * Math.sqrt(rowEnergy[slot] * rowEnergy[other])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** {@code u = A v / s}, where there are more slots than antennas. */
    private static SmallMatrix fromRightVectors(SmallMatrix adjoint, SmallMatrix right, double[] gains) {
        SmallMatrix conjugates = new SmallMatrix(gains.length, adjoint.columns());
        for (int mode = 0; mode < gains.length; mode++) {
            double scale = gains[mode] > 0 ? 1 / Math.sqrt(gains[mode]) : 0;
            for (int angle = 0; angle < gains.length; angle++) {
                conjugates.addToRow(
                        mode, scale * right.real[mode][angle], -scale * right.imaginary[mode][angle], adjoint, angle);
            }
            double[] imaginary = conjugates.imaginary[mode];
            Arrays.setAll(imaginary, slot -> -imaginary[slot]);
        }
        return conjugates;
    }

    /** {@code U[slot][mode]}. */
    double real(int slot, int mode) {
        return modes == null ? (slot == mode ? 1 : 0) : modes.real[mode][slot];
    }

    double imaginary(int slot, int mode) {
        return modes == null ? 0 : modes.imaginary[mode][slot];
    }
}
