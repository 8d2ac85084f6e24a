package org.stcs.estimator.kernel;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The scalar twin's transform. JTransforms allocates scratch arrays unless the length is a power of two. */
public final class JTransformsFft implements Fft {
    private final FloatFFT_1D transform;

    JTransformsFft(int length) {
        stayOnCallingThread();
        transform = new FloatFFT_1D(length);
    }

    /** By default JTransforms hands long transforms to a thread pool. */
    public static void stayOnCallingThread() {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    @Override
    public void forward(float[] tile) {
        transform.complexForward(tile);
    }

    @Override
    public void inverse(float[] tile) {
        transform.complexInverse(tile, false);
    }

    @Override
    public int rowOf(int output) {
        return output;
    }
}
