package org.stcs.estimator.kernel;

/**
 * Real arithmetic on <em>beams</em>: interleaved complex vectors over the antennas, padded with zeros. For one thread.
 * Complex products need no shuffles if each vector is also kept turned by a quarter.
 */
public interface BeamKernels {
    /** Unused floats before a beam's first value. As in a tile, this starts it on a cache line. */
    int ORIGIN = 12;

    /** A beam's length is a multiple of this many floats: four vectors of the widest shape that Java has. */
    int STRIDE = 256;

    static BeamKernels matching(Kernels kernels) {
        return kernels.layout().lanes() == 1 ? new ScalarBeamKernels() : new VectorBeamKernels();
    }

    static float[] newBeam(int antennas) {
        return new float[ORIGIN + (2 * antennas + STRIDE - 1) / STRIDE * STRIDE + 1];
    }

    /** {@code conjugate = scale conj(beam)}, and {@code turned = j conjugate}. */
    void conjugate(float[] beam, float scale, float[] conjugate, float[] turned);

    /** The real part of the inner product. */
    double dot(float[] first, float[] second);

    /** {@code target = sum factors[i] beams[i]}, over the first {@code count}. The target may be one of them. */
    void combine(float[][] beams, float[] factors, int count, float[] target);
}
