package org.stcs.estimator.kernel;

/** A transform on all lanes at once. Swapping real and imaginary parts turns a forward DFT into an inverse one. */
abstract class VectorFft implements Fft {
    /** The forward transform, finding the two parts at these offsets from the start of each row. */
    abstract void transform(float[] tile, int real, int imaginary);

    @Override
    public final void forward(float[] tile) {
        transform(tile, 0, Lanes.COUNT);
    }

    @Override
    public final void inverse(float[] tile) {
        transform(tile, Lanes.COUNT, 0);
    }
}
