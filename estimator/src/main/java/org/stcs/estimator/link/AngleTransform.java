package org.stcs.estimator.link;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;
import org.stcs.estimator.kernel.JTransformsFft;

/** The unnormalised DFT from an array's antennas to its angles, in double precision and off the hot path. */
public final class AngleTransform {
    private final Consumer<double[]> dft;
    private final double[] polarisation;

    public AngleTransform(AntennaArray array) {
        JTransformsFft.stayOnCallingThread();
        dft = array.rows() == 1
                ? new DoubleFFT_1D(array.columns())::complexForward
                : new DoubleFFT_2D(array.rows(), array.columns())::complexForward;
        polarisation = new double[2 * array.elements()];
    }

    /** In place, on each polarisation of each channel in an interleaved array of shape (..., N). */
    public void forward(double[] values) {
        for (int first = 0; first < values.length; first += polarisation.length) {
            System.arraycopy(values, first, polarisation, 0, polarisation.length);
            dft.accept(polarisation);
            System.arraycopy(polarisation, 0, values, first, polarisation.length);
        }
    }
}
