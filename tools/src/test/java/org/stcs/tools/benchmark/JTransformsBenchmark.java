package org.stcs.tools.benchmark;

import java.util.Random;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The peer: only the FFTs of one 256 x 32 iteration, which are one forward and one inverse for each tap. */
public class JTransformsBenchmark extends Timing {
    private final float[][] input = new float[32][2 * 256];
    private final float[] tap = new float[2 * 256];
    private FloatFFT_1D fft;

    @Setup
    public void load() {
        ConcurrencyUtils.setNumberOfThreads(1);
        fft = new FloatFFT_1D(256);
        Random random = new Random(1);
        for (float[] values : input) {
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) random.nextGaussian();
            }
        }
    }

    /** Unscaled transforms would overflow in time, so each tap is copied first, which is cheaper than scaling it. */
    @Benchmark
    public float fftsOfOneIteration() {
        for (float[] values : input) {
            System.arraycopy(values, 0, tap, 0, tap.length);
            fft.complexForward(tap);
            fft.complexInverse(tap, false);
        }
        return tap[0];
    }
}
