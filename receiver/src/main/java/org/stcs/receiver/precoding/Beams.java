package org.stcs.receiver.precoding;

import java.util.Arrays;
import org.stcs.estimator.Link;
import org.stcs.estimator.kernel.BeamKernels;

/** One subcarrier's matched filters {@code u[k] = conj(h[k])}, each scaled to its user's power, and sums of them. */
final class Beams {
    /**
     * A sum with less energy than this lies in a null of the channel, and gets zero weights. A filter's mean energy is
     * N.
     */
    private static final double MIN_ENERGY = 1e-30;

    final int subcarriers;

    /** The real and the imaginary part of the factor on each filter, for {@link #writeSum}. */
    final float[] factors = new float[2 * Precoder.MAX_USERS];

    final int antennas;

    private final BeamKernels kernels;

    /** {@code u[k]}, then {@code j u[k]}. */
    private final float[][] filters = new float[2 * Precoder.MAX_USERS][];

    private final float[] channel;
    private final float[][] sum;
    private final float[] gain = new float[1];

    Beams(Link link, BeamKernels kernels) {
        this.kernels = kernels;
        antennas = link.antennas();
        subcarriers = link.outputs();
        Arrays.setAll(filters, ignored -> BeamKernels.newBeam(antennas));
        channel = BeamKernels.newBeam(antennas);
        sum = new float[][] {BeamKernels.newBeam(antennas)};
    }

    void load(int filter, User user, int subcarrier) {
        System.arraycopy(user.channel, 2 * antennas * subcarrier, channel, BeamKernels.ORIGIN, 2 * antennas);
        kernels.conjugate(channel, (float) (1 / Math.sqrt(user.power)), filters[2 * filter], filters[2 * filter + 1]);
    }

    /** The real part of {@code sum_n conj(u[first][n]) u[second][n]}. */
    double realProduct(int first, int second) {
        return kernels.dot(filters[2 * first], filters[2 * second]);
    }

    double imaginaryProduct(int first, int second) {
        return kernels.dot(filters[2 * first + 1], filters[2 * second]);
    }

    /** Sets a user's weights to the weighted sum of the first {@code count} filters, scaled to this power. */
    void writeSum(int count, double power, User user, int subcarrier) {
        kernels.combine(filters, factors, 2 * count, sum[0]);
        double energy = kernels.dot(sum[0], sum[0]);
        gain[0] = energy > MIN_ENERGY ? (float) Math.sqrt(power / energy) : 0;
        kernels.combine(sum, gain, 1, sum[0]);
        System.arraycopy(sum[0], BeamKernels.ORIGIN, user.weights, 2 * antennas * subcarrier, 2 * antennas);
    }
}
