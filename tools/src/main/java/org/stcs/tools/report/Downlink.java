package org.stcs.tools.report;

import org.stcs.estimator.Link;
import org.stcs.receiver.precoding.User;

/**
 * What users would get from weights, summed over rounds. On each subcarrier, user {@code k} hears
 * {@code a[k][j] = sum_n w[j][n] h[k][n]} of the beam for user {@code j}, and the other beams count as noise.
 */
final class Downlink {
    private final int antennas;
    private final int subcarriers;
    private double gainSum;
    private double bitsSum;
    private long users;
    private long rounds;

    Downlink(Link link) {
        antennas = link.antennas();
        subcarriers = link.subcarriers();
    }

    /** User {@code k} has the channel and noise of {@code truths[k]}, and is sent the weights of {@code beams[k]}. */
    void add(User[] truths, User[] beams, int count) {
        for (int user = 0; user < count; user++) {
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                double signal = heard(truths[user], beams[user], subcarrier);
                double disturbance = truths[user].noiseVariance;
                for (int other = 0; other < count; other++) {
                    disturbance += other == user ? 0 : heard(truths[user], beams[other], subcarrier);
                }
                gainSum += count * signal / truths[user].power() / subcarriers;
                bitsSum += signal == 0 ? 0 : Math.log1p(signal / disturbance) / Math.log(2) / subcarriers;
            }
        }
        users += count;
        rounds++;
    }

    private double heard(User listener, User beam, int subcarrier) {
        float[] channel = listener.channel;
        float[] weights = beam.weights;
        double real = 0;
        double imaginary = 0;
        for (int at = 2 * antennas * subcarrier; at < 2 * antennas * (subcarrier + 1); at += 2) {
            real += (double) channel[at] * weights[at] - (double) channel[at + 1] * weights[at + 1];
            imaginary += (double) channel[at] * weights[at + 1] + (double) channel[at + 1] * weights[at];
        }
        return real * real + imaginary * imaginary;
    }

    /** The mean power that a user gets, over what one antenna would give it for the same. At most {@code 10 log N}. */
    double gainDb() {
        return 10 * Math.log10(gainSum / users);
    }

    /** {@code sum_k log2(1 + SINR[k])}, averaged over subcarriers and rounds, in bit/s/Hz. */
    double sumSpectralEfficiency() {
        return bitsSum / rounds;
    }
}
