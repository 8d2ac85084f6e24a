package org.stcs.tools.report;

import org.stcs.estimator.Link;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.receiver.precoding.User;

/**
 * The downlink SINR and beamforming gain that weights give, summed over rounds. On each subcarrier, the R antennas of
 * user {@code k} receive {@code a[j] = H[k] w[j]} from the beam for user {@code j}. The user has an MMSE combiner, so
 * {@code SINR = a[k]^H (noise I + sum_{j != k} a[j] a[j]^H)^-1 a[k]}.
 */
final class Downlink {
    /**
     * The diagonal loading is at least this share of the interference power. Without it, a noiseless covariance could
     * not be inverted.
     */
    private static final double MIN_LOADING = 1e-12;

    private final int antennas;
    private final int subcarriers;
    private final int receivers;
    private final double noise;

    /** This and the combiner are columns of R values. */
    private final SmallMatrix received;

    private final SmallMatrix combiner;
    private final SmallMatrix outer;
    private final SmallMatrix covariance;
    private double gainSum;
    private double bitsSum;
    private long users;
    private long rounds;

    Downlink(Link link, double noise) {
        this.noise = noise;
        antennas = link.antennas();
        subcarriers = link.outputs();
        receivers = link.receiveAntennas();
        received = new SmallMatrix(receivers, 1);
        combiner = new SmallMatrix(receivers, 1);
        outer = new SmallMatrix(receivers, receivers);
        covariance = new SmallMatrix(receivers, receivers);
    }

    /** User {@code k} has {@code channels[k]}, complex and of shape (R, P, N), and is sent the weights of {@code beams[k]}. */
    void add(float[][] channels, User[] beams, int count) {
        for (int user = 0; user < count; user++) {
            double power = meanPower(channels[user]);
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                covariance.clear(receivers, receivers);
                for (int other = 0; other < count; other++) {
                    if (other != user) {
                        receive(channels[user], beams[other].weights, subcarrier);
                        outer.productWithAdjoint(received, received);
                        covariance.mix(1, outer, 1);
                    }
                }
                receive(channels[user], beams[user].weights, subcarrier);
                double signal = productWithReceived(received);
                gainSum += count * signal / power / subcarriers;
                bitsSum += signal == 0 ? 0 : Math.log1p(sinr()) / Math.log(2) / subcarriers;
            }
        }
        users += count;
        rounds++;
    }

    private static double meanPower(float[] channel) {
        double energy = 0;
        for (float value : channel) {
            energy += (double) value * value;
        }
        return 2 * energy / channel.length;
    }

    private void receive(float[] channel, float[] weights, int subcarrier) {
        int row = 2 * antennas;
        for (int receiver = 0; receiver < receivers; receiver++) {
            double real = 0;
            double imaginary = 0;
            int from = row * (receiver * subcarriers + subcarrier);
            for (int at = row * subcarrier; at < row * (subcarrier + 1); at += 2, from += 2) {
                real += (double) channel[from] * weights[at] - (double) channel[from + 1] * weights[at + 1];
                imaginary += (double) channel[from] * weights[at + 1] + (double) channel[from + 1] * weights[at];
            }
            received.set(receiver, 0, real, imaginary);
        }
    }

    private double sinr() {
        covariance.addToDiagonal(Math.max(noise, MIN_LOADING * covariance.trace()));
        covariance.invert();
        combiner.product(covariance, received);
        return productWithReceived(combiner);
    }

    /** Returns the real part of {@code received^H column}. */
    private double productWithReceived(SmallMatrix column) {
        double sum = 0;
        for (int receiver = 0; receiver < receivers; receiver++) {
            sum += received.realProduct(receiver, column, receiver);
        }
        return sum;
    }

    /**
     * Returns the mean power that a user receives, over what one transmit antenna would give one receive antenna. It is
     * at most {@code 10 log N R}.
     */
    double gainDb() {
        return 10 * Math.log10(gainSum / users);
    }

    /** {@code sum_k log2(1 + SINR[k])}, averaged over subcarriers and rounds, in bit/s/Hz. */
    double sumSpectralEfficiency() {
        return bitsSum / rounds;
    }
}
