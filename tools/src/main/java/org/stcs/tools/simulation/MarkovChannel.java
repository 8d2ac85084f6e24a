package org.stcs.tools.simulation;

import java.util.Random;
import org.jtransforms.fft.FloatFFT_1D;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.MarkovPrior;

/**
 * The channel of the paper's simulations, independent from block to block. A Markov chain along the angles says which
 * coefficients are complex Gaussian in each of the first 16 delay taps; all others are zero.
 */
final class MarkovChannel implements ChannelModel {
    private static final int MAX_TAPS = 16;
    private static final double FALL = 1.0 / 16;
    private static final double RISE = 1.0 / 240;
    private static final double DENSITY = RISE / (RISE + FALL);

    private final int antennas;
    private final int subcarriers;
    private final int taps;
    private final Random random;
    private final FloatFFT_1D acrossAntennas;
    private final FloatFFT_1D acrossSubcarriers;

    MarkovChannel(Link link, Random random) {
        antennas = link.antennas();
        subcarriers = link.subcarriers();
        taps = Math.min(MAX_TAPS, subcarriers);
        this.random = random;
        acrossAntennas = new FloatFFT_1D(antennas);
        acrossSubcarriers = new FloatFFT_1D(subcarriers);
    }

    static MarkovPrior prior(int subcarriers) {
        return new MarkovPrior(Math.min(MAX_TAPS, subcarriers), RISE, FALL, 1);
    }

    @Override
    public float[] next() {
        float[] channel = new float[2 * subcarriers * antennas];
        boolean[] support = drawSupport();
        for (int tap = 0; tap < taps; tap++) {
            drawTap(support, channel, 2 * antennas * tap);
        }
        float[] column = new float[2 * subcarriers];
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int tap = 0; tap < subcarriers; tap++) {
                System.arraycopy(channel, 2 * (tap * antennas + antenna), column, 2 * tap, 2);
            }
            acrossSubcarriers.complexForward(column);
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                System.arraycopy(column, 2 * subcarrier, channel, 2 * (subcarrier * antennas + antenna), 2);
            }
        }
        return channel;
    }

    /** An empty support is drawn again, because a zero channel has no NMSE. */
    private boolean[] drawSupport() {
        boolean[] support = new boolean[antennas];
        boolean any = false;
        while (!any) {
            boolean on = random.nextDouble() < DENSITY;
            for (int angle = 0; angle < antennas; angle++) {
                support[angle] = on;
                any |= on;
                on = random.nextDouble() < (on ? 1 - FALL : RISE);
            }
        }
        return support;
    }

    /** Writes one tap in the antenna domain. */
    private void drawTap(boolean[] support, float[] channel, int offset) {
        double deviation = Math.sqrt(0.5 / (DENSITY * taps * antennas));
        for (int at = 0; at < 2 * antennas; at++) {
            channel[offset + at] = support[at / 2] ? (float) (deviation * random.nextGaussian()) : 0;
        }
        acrossAntennas.complexInverse(channel, offset, false);
    }
}
