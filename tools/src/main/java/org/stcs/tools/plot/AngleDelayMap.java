package org.stcs.tools.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.Link;

/**
 * A channel's power over angle and delay: the FFT along one axis of the array, then the inverse FFT across subcarriers.
 * Powers add over the array's other axis, its polarisations and the receive antennas. A calibration is divided out first.
 * The scale is arbitrary, but the same for all channels.
 */
public final class AngleDelayMap {
    /** This bounds the work on a band with wide gaps. It is twice the values of the largest estimate. */
    private static final int MAX_GRID_VALUES = 1 << 25;

    private static final int COARSE_ANGLES = 256;
    private static final int COARSE_TAPS = 64;
    private static final int COARSE_FFT_SIZE = 4096;

    /** Broadside is at {@code angles / 2}, and a wave whose phase rises along the array lies above it. */
    public final int angles;

    public final DelayGrid delays;

    private final int antennas;
    private final int outputs;
    private final float[] gains;

    /** The index step between neighbouring antennas along the axis that is transformed. */
    private final int stride;

    /**
     * Holds the first antenna of each row or column that is used, with indices that run on through the receive
     * antennas.
     */
    private final int[] lineStarts;

    private final DoubleFFT_1D toAngle;
    private final DoubleFFT_1D toDelay;

    private AngleDelayMap(Link link, int angles, int stride, IntStream lineStarts, DelayGrid delays) {
        this.angles = angles;
        this.stride = stride;
        this.lineStarts = lineStarts.toArray();
        this.delays = delays;
        antennas = link.antennas();
        outputs = link.outputs();
        gains = link.model().array().relativeGains();
        toAngle = new DoubleFFT_1D(angles);
        toDelay = new DoubleFFT_1D(delays.fftSize);
    }

    /** Takes the angle along a linear array, or along the rows of a planar one. */
    public static AngleDelayMap horizontal(Link link) {
        int columns = link.arrayColumns();
        IntStream rows = IntStream.range(0, ports(link)).filter(port -> port % columns == 0);
        return new AngleDelayMap(link, columns, 1, rows, wholeBand(link));
    }

    /** Takes the angle along the columns of a planar array. */
    static AngleDelayMap vertical(Link link) {
        int columns = link.arrayColumns();
        IntStream firstRows = IntStream.range(0, ports(link)).filter(port -> port / columns % link.arrayRows() == 0);
        return new AngleDelayMap(link, link.arrayRows(), columns, firstRows, wholeBand(link));
    }

    /**
     * Works as {@link #horizontal} at a bounded cost. On a large link it uses only some of the rows, columns and
     * subcarriers.
     */
    public static AngleDelayMap coarse(Link link) {
        int columns = link.arrayColumns();
        int angles = Math.min(columns, COARSE_ANGLES);
        int rows = ports(link) / columns;
        int used = Math.min(rows, COARSE_ANGLES / angles);
        IntStream spread = IntStream.range(0, used).map(index -> index * rows / used * columns);
        return new AngleDelayMap(link, angles, 1, spread, new DelayGrid(link, COARSE_TAPS, COARSE_FFT_SIZE));
    }

    private static int ports(Link link) {
        return link.receiveAntennas() * link.antennas();
    }

    private static DelayGrid wholeBand(Link link) {
        int most = Math.min(MAX_GRID_VALUES / ports(link), 1 << Short.SIZE);
        return new DelayGrid(link, most, most);
    }

    /**
     * Shape (angles, taps).
     *
     * @param channel complex, shape (R, outputs, N)
     */
    public double[][] overDelay(float[] channel) {
        double[][] power = new double[angles][delays.taps];
        double[][] lines = new double[outputs][];
        double[] band = new double[2 * delays.fftSize];
        int[] used = IntStream.range(0, outputs)
                .filter(output -> delays.places[output] != DelayGrid.LEFT_OUT)
                .toArray();
        for (int start : lineStarts) {
            for (int output : used) {
                lines[output] = toAngles(channel, start, output);
            }
            for (int bin = 0; bin < angles; bin++) {
                Arrays.fill(band, 0);
                for (int output : used) {
                    System.arraycopy(lines[output], 2 * bin, band, 2 * delays.places[output], 2);
                }
                toDelay.complexInverse(band, false);
                for (int tap = 0; tap < delays.taps; tap++) {
                    power[centred(bin)][tap] += power(band, tap);
                }
            }
        }
        return power;
    }

    /** Shape (angles, outputs). */
    public double[][] overFrequency(float[] channel) {
        double[][] power = new double[angles][outputs];
        for (int start : lineStarts) {
            for (int output = 0; output < outputs; output++) {
                double[] line = toAngles(channel, start, output);
                for (int bin = 0; bin < angles; bin++) {
                    power[centred(bin)][output] += power(line, bin);
                }
            }
        }
        return power;
    }

    /** Returns the highest value of a map. */
    public static double peak(double[][] power) {
        return Arrays.stream(power).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    private double[] toAngles(float[] channel, int start, int output) {
        double[] line = new double[2 * angles];
        int first = (start / antennas * outputs + output) * antennas;
        for (int at = 0; at < angles; at++) {
            int antenna = start % antennas + at * stride;
            double real = channel[2 * (first + antenna)];
            double imaginary = channel[2 * (first + antenna) + 1];
            double gainReal = gains[2 * antenna];
            double gainImaginary = gains[2 * antenna + 1];
            double gainPower = gainReal * gainReal + gainImaginary * gainImaginary;
            line[2 * at] = (real * gainReal + imaginary * gainImaginary) / gainPower;
            line[2 * at + 1] = (imaginary * gainReal - real * gainImaginary) / gainPower;
        }
        toAngle.complexForward(line);
        return line;
    }

    private int centred(int bin) {
        return (bin + angles / 2) % angles;
    }

    private static double power(double[] values, int index) {
        return values[2 * index] * values[2 * index] + values[2 * index + 1] * values[2 * index + 1];
    }
}
