package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.PathKernels.Ratio;

/** Two of the kernels, with the same factors in every lane. */
final class UniformLanes {
    private final PathKernels kernels;
    private final float[] keep;
    private final float[] add;
    private final Ratio ratio;

    UniformLanes(PathKernels kernels, int lanes) {
        this.kernels = kernels;
        keep = new float[lanes];
        add = new float[lanes];
        ratio = new Ratio(lanes);
    }

    /** {@code target = own target + added source}. */
    void mix(float[] target, double own, float[] source, double added) {
        Arrays.fill(keep, (float) own);
        Arrays.fill(add, (float) added);
        kernels.mix(target, keep, source, add);
    }

    /** {@code target = (a plane + b) / (c plane + d)}. */
    void ratio(float[] plane, double a, double b, double c, double d, float[] target) {
        for (int lane = 0; lane < keep.length; lane++) {
            ratio.set(lane, a, b, c, d);
        }
        kernels.ratio(plane, ratio, target);
    }
}
