package org.stcs.estimator.algebra;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues and eigenvectors of a Hermitian matrix, in no particular order. Not for the hot path.
 *
 * <p>EJML decomposes real matrices only, so it is given {@code [Re, -Im; Im, Re]}. That has each eigenvector twice, the
 * second time multiplied by j. Gram-Schmidt with pivoting keeps one of each pair.
 */
public final class HermitianEigen {
    public final double[] values;
    /** Row {@code i} is the unit eigenvector of {@code values[i]}. */
    public final SmallMatrix vectors;

    public HermitianEigen(SmallMatrix matrix) {
        int size = matrix.rows();
        EigenDecomposition_F64<DMatrixRMaj> real = DecompositionFactory_DDRM.eig(2 * size, true, true);
        if (!real.decompose(embed(matrix))) {
            throw new IllegalArgumentException("the pilot matrix has no singular value decomposition");
        }
        SmallMatrix candidates = new SmallMatrix(2 * size, size);
        for (int row = 0; row < 2 * size; row++) {
            double[] vector = Objects.requireNonNull(real.getEigenVector(row)).data;
            System.arraycopy(vector, 0, candidates.real[row], 0, size);
            System.arraycopy(vector, size, candidates.imaginary[row], 0, size);
        }
        values = new double[size];
        vectors = new SmallMatrix(size, size);
        for (int found = 0; found < size; found++) {
            int longest = longestRow(candidates);
            values[found] = real.getEigenvalue(longest).real;
            vectors.addToRow(
                    found, 1 / Math.sqrt(candidates.realProduct(longest, candidates, longest)), 0, candidates, longest);
            for (int row = 0; row < 2 * size; row++) {
                double re = candidates.realProduct(row, vectors, found);
                candidates.addToRow(row, -re, -candidates.imaginaryProduct(row, vectors, found), vectors, found);
            }
        }
    }

    private static DMatrixRMaj embed(SmallMatrix matrix) {
        int size = matrix.rows();
        DMatrixRMaj real = new DMatrixRMaj(2 * size, 2 * size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                real.set(row, column, matrix.real[row][column]);
                real.set(size + row, size + column, matrix.real[row][column]);
                real.set(row, size + column, -matrix.imaginary[row][column]);
                real.set(size + row, column, matrix.imaginary[row][column]);
            }
        }
        return real;
    }

    private static int longestRow(SmallMatrix matrix) {
        int longest = 0;
        double most = 0;
        for (int row = 0; row < matrix.rows(); row++) {
            double energy = matrix.realProduct(row, matrix, row);
            if (energy > most) {
                most = energy;
                longest = row;
            }
        }
        return longest;
    }
}
