package org.stcs.estimator.channel;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.MarkovPrior;

/**
 * One draw of the channel of the paper's simulations, which does not change with time. A Markov chain along the angles
 * says which coefficients are complex Gaussian in each of the first 16 delay taps; all others are zero. Polarisations and
 * receive antennas share that support, and have independent coefficients.
 */
final class MarkovChannel implements UserChannel {
    private static final int MAX_TAPS = 16;
    private static final double FALL = 1.0 / 16;
    private static final double RISE = 1.0 / 240;
    private static final double DENSITY = RISE / (RISE + FALL);

    private final int antennas;
    private final int angles;
    private final int taps;

    /** The band's width in positions. The spacing of the taps is its inverse. */
    private final long span;

    /** For each receive antenna: complex, shape (taps, N), in the antenna domain. */
    private final float[][] impulseResponses;

    MarkovChannel(Link link, Random random) {
        antennas = link.antennas();
        angles = link.arrayColumns();
        taps = Math.min(MAX_TAPS, link.subcarriers());
        span = new LinkUnits(link).span();
        impulseResponses = new float[link.receiveAntennas()][2 * taps * antennas];
        boolean[] support = drawSupport(random);
        FloatFFT_1D acrossAntennas = new FloatFFT_1D(angles);
        double deviation = Math.sqrt(0.5 / (DENSITY * taps * angles));
        for (float[] response : impulseResponses) {
            for (int offset = 0; offset < response.length; offset += 2 * angles) {
                for (int at = 0; at < 2 * angles; at++) {
                    response[offset + at] = support[at / 2] ? (float) (deviation * random.nextGaussian()) : 0;
                }
                acrossAntennas.complexInverse(response, offset, false);
            }
        }
    }

    static MarkovPrior prior(int subcarriers) {
        return new MarkovPrior(Math.min(MAX_TAPS, subcarriers), RISE, FALL, 1);
    }

    @Override
    public float[] at(double halfFrames, int[] positions) {
        boolean wholeGrid = positions.length == span
                && Arrays.equals(positions, IntStream.range(0, positions.length).toArray());
        int floatsPerReceiver = 2 * positions.length * antennas;
        float[] channel = new float[impulseResponses.length * floatsPerReceiver];
        for (int receiver = 0; receiver < impulseResponses.length; receiver++) {
            float[] response = impulseResponses[receiver];
            float[] own = wholeGrid ? transformed(response, positions.length) : summed(response, positions);
            System.arraycopy(own, 0, channel, receiver * floatsPerReceiver, floatsPerReceiver);
        }
        return channel;
    }

    /** The frequency response on positions 0 to P - 1, by FFT. */
    private float[] transformed(float[] response, int subcarriers) {
        float[] channel = Arrays.copyOf(response, 2 * subcarriers * antennas);
        FloatFFT_1D acrossSubcarriers = new FloatFFT_1D(subcarriers);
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

    /** The frequency response on any positions, summed tap by tap. */
    private float[] summed(float[] response, int[] positions) {
        float[] channel = new float[2 * positions.length * antennas];
        for (int subcarrier = 0; subcarrier < positions.length; subcarrier++) {
            for (int tap = 0; tap < taps; tap++) {
                double phase = -2 * Math.PI * tap * positions[subcarrier] / span;
                double cos = StrictMath.cos(phase);
                double sin = StrictMath.sin(phase);
                for (int antenna = 0; antenna < antennas; antenna++) {
                    int from = 2 * (tap * antennas + antenna);
                    int to = 2 * (subcarrier * antennas + antenna);
                    channel[to] += (float) (cos * response[from] - sin * response[from + 1]);
                    channel[to + 1] += (float) (cos * response[from + 1] + sin * response[from]);
                }
            }
        }
        return channel;
    }

    /** An empty support is drawn again, because a zero channel has no NMSE. */
    private boolean[] drawSupport(Random random) {
        boolean[] support = new boolean[angles];
        boolean any = false;
        while (!any) {
            boolean on = random.nextDouble() < DENSITY;
            for (int angle = 0; angle < angles; angle++) {
                support[angle] = on;
                any |= on;
                on = random.nextDouble() < (on ? 1 - FALL : RISE);
            }
        }
        return support;
    }
}
