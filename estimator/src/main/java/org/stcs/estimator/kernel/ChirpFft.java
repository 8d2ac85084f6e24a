package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.jtransforms.fft.DoubleFFT_1D;

/** Bluestein's transform, for lengths with a large prime factor: a DFT written as a convolution with a chirp. */
final class ChirpFft extends VectorFft {
    private final int length;
    private final MixedRadixFft convolver;
    private final int[] naturalRows;
    private final int[] convolverRows;
    private final float[] chirp;
    private final float[] response;
    private final float[] padded;
    private final float[] filtered;

    ChirpFft(int length) {
        this.length = length;
        int size = 2 * Integer.highestOneBit(2 * length - 1);
        convolver = new MixedRadixFft(size);
        naturalRows = IntStream.range(0, length).toArray();
        convolverRows = IntStream.range(0, size).map(convolver::rowOf).toArray();
        padded = Lanes.LAYOUT.newTile(size);
        filtered = Lanes.LAYOUT.newTile(size);
        chirp = new float[2 * length];
        double[] impulse = new double[2 * size];
        for (int n = 0; n < length; n++) {
            double angle = Math.PI * ((long) n * n % (2L * length)) / length;
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            chirp[2 * n] = (float) cos;
            chirp[2 * n + 1] = (float) -sin;
            for (int at : new int[] {n, (size - n) % size}) {
                impulse[2 * at] = cos;
                impulse[2 * at + 1] = sin;
            }
        }
        JTransformsFft.stayOnCallingThread();
        new DoubleFFT_1D(size).complexForward(impulse);
        response = new float[2 * size];
        for (int i = 0; i < response.length; i++) {
            response[i] = (float) (impulse[i] / size);
        }
    }

    @Override
    void transform(float[] tile, int real, int imaginary) {
        modulate(tile, naturalRows, chirp, padded, real, imaginary);
        Arrays.fill(padded, ORIGIN + length * ROW, padded.length, 0);
        convolver.transform(padded, real, imaginary);
        modulate(padded, convolverRows, response, filtered, real, imaginary);
        convolver.transform(filtered, imaginary, real);
        modulate(filtered, convolverRows, chirp, tile, real, imaginary);
    }

    /** {@code target[i] = factors[i] source[rows[i]]}, for every factor. */
    private static void modulate(float[] source, int[] rows, float[] factors, float[] target, int real, int imaginary) {
        for (int i = 0; i < factors.length / 2; i++) {
            FloatVector re = fromArray(SPECIES, source, ORIGIN + rows[i] * ROW + real);
            FloatVector im = fromArray(SPECIES, source, ORIGIN + rows[i] * ROW + imaginary);
            FloatVector cos = broadcast(SPECIES, factors[2 * i]);
            FloatVector sin = broadcast(SPECIES, factors[2 * i + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(target, ORIGIN + i * ROW + real);
            re.fma(sin, im.mul(cos)).intoArray(target, ORIGIN + i * ROW + imaginary);
        }
    }

    @Override
    public int rowOf(int output) {
        return output;
    }
}
