package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.BeamKernels;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.quality.Split;

/**
 * One block's slots on some neighbouring subcarriers, scaled to a mean power near 1. The slots that are held out for
 * judging an estimate come last.
 */
final class Band {
    final int first;
    final int subcarriers;

    /** Complex, shape (rows, subcarriers). */
    final float[] samples;

    /** {@code mean y^H y} over the rows. */
    final SmallMatrix covariance;

    private final int allSubcarriers;
    private final BeamKernels kernels;
    private final float[] column;
    private final float[][] conjugates;
    private final float[][] turned;

    Band(Kernels kernels, int first, int subcarriers, int allSubcarriers, int trainingLength) {
        this.kernels = BeamKernels.matching(kernels);
        this.first = first;
        this.subcarriers = subcarriers;
        this.allSubcarriers = allSubcarriers;
        samples = new float[2 * trainingLength * subcarriers];
        covariance = new SmallMatrix(subcarriers, subcarriers);
        column = BeamKernels.newBeam(trainingLength);
        conjugates = new float[subcarriers][column.length];
        turned = new float[subcarriers][column.length];
    }

    void load(float[] observations, Split split, double gain) {
        Arrays.fill(column, 0);
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            for (int row = 0; row < split.rows; row++) {
                for (int part = 0; part < 2; part++) {
                    float value = (float)
                            (gain * observations[2 * (split.slots[row] * allSubcarriers + first + subcarrier) + part]);
                    samples[2 * (row * subcarriers + subcarrier) + part] = value;
                    column[BeamKernels.ORIGIN + 2 * row + part] = value;
                }
            }
            kernels.conjugate(column, 1, conjugates[subcarrier], turned[subcarrier]);
            for (int other = 0; other <= subcarrier; other++) {
                covariance.setPair(
                        subcarrier,
                        other,
                        kernels.dot(conjugates[other], conjugates[subcarrier]) / split.rows,
                        kernels.dot(turned[other], conjugates[subcarrier]) / split.rows);
            }
        }
    }
}
