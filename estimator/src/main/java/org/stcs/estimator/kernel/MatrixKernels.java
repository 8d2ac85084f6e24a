package org.stcs.estimator.kernel;

/** Dense complex matrices times tiles. Rows of a tile are counted from the given first one. */
public interface MatrixKernels {
    /** The rows of a common matrix that are stored, and multiplied, together. */
    int BLOCK = 4;

    /**
     * The same matrix in every lane.
     *
     * @param matrix interleaved complex, shape (rows / BLOCK rounded up, columns, BLOCK)
     */
    void multiplyCommon(float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow);

    /**
     * A matrix of its own in each lane.
     *
     * @param matrix a tile of shape (rows, columns)
     */
    void multiplyByLane(float[] matrix, int rows, int columns, float[] source, float[] target, int firstTargetRow);
}
