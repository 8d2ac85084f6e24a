package org.stcs.estimator.evolution;

import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.operator.Gram;
import org.stcs.estimator.operator.Sensing;

/**
 * The NMSE of an LMMSE estimator that is told which angles of which delay taps are occupied, and each tap's variance:
 * {@code trace((A_S^H A_S / noise + I / variance)^-1)} for each tap. It means something only for channels that are
 * exactly sparse, such as the paper's. Its cost grows with the cube of the support.
 */
public final class KnownSupportBound {
    /** A coefficient with less than this share of the channel's mean power is a rounding error. */
    private static final double EMPTY = 1e-10;

    private final int antennas;
    private final Gram gram;

    private KnownSupportBound(Link link) {
        antennas = link.antennas();
        Sensing sensing = Sensing.of(Kernels.scalar(), link.model());
        sensing.select(0, IntStream.range(0, link.trainingLength()).toArray(), link.trainingLength());
        gram = sensing.newGram();
        gram.update();
    }

    /**
     * The mean over the channels, in dB, with the pilots of the link's block 0. The SNR is over their mean power.
     *
     * @param channels complex, shape (P, N), in the antenna-frequency domain
     */
    public static double nmseDb(Link link, List<float[]> channels, double snrDb) {
        if (link.pilotsPerSubcarrier() || link.calibration().isPresent()) {
            throw new IllegalArgumentException(
                    "the bound needs the same pilots on all subcarriers, and no calibration");
        }
        Grid grid = new Grid(link);
        List<double[]> angles = grid.toAngles(channels);
        double noise = Grid.noiseVariance(grid.meanPower(angles), snrDb);
        KnownSupportBound bound = new KnownSupportBound(link);
        double sum = 0;
        for (double[] channel : angles) {
            grid.transformColumns(channel, true);
            double[] powers = grid.powers(channel);
            double power = Grid.mean(powers);
            for (int tap = 0; tap < grid.columns; tap++) {
                int[] support = bound.support(channel, tap, EMPTY * power);
                double variance = powers[tap] * grid.antennas / support.length;
                sum += bound.error(support, noise, variance) / (power * grid.antennas * grid.columns);
            }
        }
        return 10 * Math.log10(sum / angles.size());
    }

    /** The occupied angles. */
    private int[] support(double[] channel, int tap, double threshold) {
        return IntStream.range(tap * antennas, (tap + 1) * antennas)
                .filter(i -> channel[2 * i] * channel[2 * i] + channel[2 * i + 1] * channel[2 * i + 1] > threshold)
                .map(i -> i % antennas)
                .toArray();
    }

    private double error(int[] support, double noise, double variance) {
        int size = support.length;
        SmallMatrix matrix = new SmallMatrix(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix.set(
                        row,
                        column,
                        gram.real(support[row], support[column]),
                        gram.imaginary(support[row], support[column]));
            }
        }
        matrix.addToDiagonal(noise / variance);
        matrix.invert();
        return noise * matrix.trace();
    }
}
