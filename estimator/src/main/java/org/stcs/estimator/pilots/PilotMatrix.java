package org.stcs.estimator.pilots;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;
import org.stcs.estimator.kernel.JTransformsFft;

/**
 * The transmitter's view of the pilots, in double precision and off the hot path. On every subcarrier,
 * {@code y[m] = sum_n X[m][n] h[n]} with no conjugate, where {@code h} is in the antenna domain. Arrays are
 * interleaved complex.
 */
public final class PilotMatrix {
    private final PilotPattern pattern;
    private final int antennas;
    private final DoubleFFT_1D fft;
    private final Consumer<double[]> toAngles;
    private final int[] plainOrder;
    private final double[] angles;
    private final double[] permuted;
    private int[][] orders = {};

    public PilotMatrix(PilotPattern pattern) {
        this.pattern = pattern;
        antennas = pattern.antennas();
        JTransformsFft.stayOnCallingThread();
        fft = new DoubleFFT_1D(antennas);
        AntennaArray array = pattern.array();
        toAngles = array.rows() == 1
                ? fft::complexForward
                : new DoubleFFT_2D(array.rows(), array.columns())::complexForward;
        plainOrder = IntStream.range(0, antennas).toArray();
        angles = new double[2 * antennas];
        permuted = new double[2 * antennas];
    }

    /** Writes the training symbol of one slot and subcarrier: a weight for each antenna, of unit norm. Shape (N). */
    public void symbol(long block, int slot, int subcarrier, float[] weights) {
        pattern.moveTo(block);
        int[] order = orderOn(subcarrier);
        for (int position = 0; position < antennas; position++) {
            double phase = -2 * Math.PI * (pattern.rowOf(slot) * position % antennas) / antennas;
            angles[2 * order[pattern.angleAt(position)]] = StrictMath.cos(phase);
            angles[2 * order[pattern.angleAt(position)] + 1] = StrictMath.sin(phase);
        }
        toAngles.accept(angles);
        for (int i = 0; i < angles.length; i++) {
            weights[i] = (float) (angles[i] / antennas);
        }
    }

    /** Writes what a channel of shape (P, N) makes of one block's pilots, without noise. Shape (M, P). */
    public void observe(long block, float[] channel, float[] observations) {
        pattern.moveTo(block);
        int subcarriers = channel.length / (2 * antennas);
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            for (int i = 0; i < angles.length; i++) {
                angles[i] = channel[2 * antennas * subcarrier + i];
            }
            toAngles.accept(angles);
            int[] order = orderOn(subcarrier);
            for (int position = 0; position < antennas; position++) {
                System.arraycopy(angles, 2 * order[pattern.angleAt(position)], permuted, 2 * position, 2);
            }
            fft.complexForward(permuted);
            for (int slot = 0; slot < pattern.trainingLength(); slot++) {
                int at = 2 * (slot * subcarriers + subcarrier);
                observations[at] = (float) (permuted[2 * pattern.rowOf(slot)] / antennas);
                observations[at + 1] = (float) (permuted[2 * pattern.rowOf(slot) + 1] / antennas);
            }
        }
    }

    private int[] orderOn(int subcarrier) {
        if (!pattern.differsBySubcarrier()) {
            return plainOrder;
        }
        if (subcarrier >= orders.length) {
            orders = pattern.angleOrders(2 * Integer.highestOneBit(subcarrier | 1));
        }
        return orders[subcarrier];
    }
}
