package org.stcs.estimator.evolution;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.JTransformsFft;
import org.stcs.estimator.link.AngleTransform;

/** Unitary transforms and powers of complex arrays of shape (P, N), whose P rows are the loop's columns. */
final class Grid {
    final int antennas;
    final int columns;

    private final Link link;
    private final DoubleFFT_1D acrossColumns;
    private final double[] line;

    Grid(Link link) {
        this.link = link;
        antennas = link.antennas();
        columns = link.subcarriers();
        JTransformsFft.stayOnCallingThread();
        acrossColumns = new DoubleFFT_1D(columns);
        line = new double[2 * columns];
    }

    /**
     * The channels in the angle-frequency domain, with the link's calibration taken out. All-zero channels are dropped,
     * since they have no NMSE.
     */
    List<double[]> toAngles(List<float[]> channels) {
        List<double[]> angles = channels.stream()
                .map(this::toAngles)
                .filter(channel -> mean(powers(channel)) != 0)
                .toList();
        if (angles.isEmpty() || !Double.isFinite(meanPower(angles))) {
            throw new IllegalArgumentException("the channels must be finite, and not all zero");
        }
        return angles;
    }

    private double[] toAngles(float[] channel) {
        if (channel.length != 2 * columns * antennas) {
            throw new IllegalArgumentException(
                    "a channel has length " + channel.length + ", but the link needs " + 2 * columns * antennas);
        }
        float[] gains = link.calibration().orElse(null);
        double[] angles = new double[channel.length];
        for (int at = 0; at < angles.length; at += 2) {
            double re = gains == null ? 1 : gains[at % gains.length];
            double im = gains == null ? 0 : gains[at % gains.length + 1];
            double scale = 1 / ((re * re + im * im) * Math.sqrt(antennas));
            angles[at] = scale * (channel[at] * re + channel[at + 1] * im);
            angles[at + 1] = scale * (channel[at + 1] * re - channel[at] * im);
        }
        new AngleTransform(link.model().array()).forward(angles);
        return angles;
    }

    /** Transforms in place, from subcarriers to delay taps or back. */
    void transformColumns(double[] values, boolean toDelay) {
        double unitary = 1 / Math.sqrt(columns);
        for (int angle = 0; angle < antennas; angle++) {
            for (int part = 0; part < line.length; part++) {
                line[part] = unitary * values[2 * (part / 2 * antennas + angle) + part % 2];
            }
            if (toDelay) {
                acrossColumns.complexInverse(line, false);
            } else {
                acrossColumns.complexForward(line);
            }
            for (int part = 0; part < line.length; part++) {
                values[2 * (part / 2 * antennas + angle) + part % 2] = line[part];
            }
        }
    }

    /** The mean square of each column. */
    double[] powers(double[] values) {
        double[] powers = new double[columns];
        for (int column = 0; column < columns; column++) {
            for (int at = 2 * column * antennas; at < 2 * (column + 1) * antennas; at++) {
                powers[column] += values[at] * values[at];
            }
            powers[column] /= antennas;
        }
        return powers;
    }

    /** The mean square of each delay tap of an array whose columns are subcarriers. */
    double[] tapPowers(double[] values) {
        double[] taps = values.clone();
        transformColumns(taps, true);
        return powers(taps);
    }

    double meanPower(List<double[]> channels) {
        return channels.stream().mapToDouble(channel -> mean(powers(channel))).sum() / channels.size();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    static double noiseVariance(double power, double snrDb) {
        if (!(Math.abs(snrDb) <= 200)) {
            throw new IllegalArgumentException("the SNR must be from -200 to 200 dB, but is " + snrDb);
        }
        return power / Math.pow(10, snrDb / 10);
    }
}
