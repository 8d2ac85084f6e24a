package org.stcs.receiver;

import java.util.Random;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;

/** Made-up observations that take the estimator down its usual branches: cold and warm starts, low and high SNR. */
final class RehearsalBlocks {
    private static final int PATHS = 3;

    // For each block: which user it comes from, how far its paths have turned, and the noise's standard deviation.
    private static final int[] USER = {1, 1, 1, 1, 2, 2, 3, 3};
    private static final double[] FADING = {0, 0.1, 0.2, 3, 0, 0.1, 0, 2};
    private static final double[] NOISE = {0.3, 0.3, 0.3, 0.3, 0.01, 0.01, 2, 2};

    private RehearsalBlocks() {}

    static float[][] observations(Link link) {
        Pilots pilots = new Pilots(link);
        Random noise = new Random(0);
        float[][] blocks = new float[USER.length][];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = pilots.observe(block, channel(link, new Random(USER[block]), FADING[block]));
            for (int i = 0; i < blocks[block].length; i++) {
                blocks[block][i] += (float) (NOISE[block] * noise.nextGaussian());
            }
        }
        return blocks;
    }

    private static float[] channel(Link link, Random user, double fading) {
        float[] channel = new float[2 * link.subcarriers() * link.antennas()];
        for (int path = 0; path < PATHS; path++) {
            double perAntenna = user.nextDouble(2 * Math.PI);
            double perSubcarrier = -user.nextDouble(Math.PI / 4);
            for (int i = 0; i < channel.length / 2; i++) {
                int subcarrier = i / link.antennas();
                double phase = perAntenna * (i % link.antennas()) + perSubcarrier * subcarrier + fading * path;
                channel[2 * i] += (float) Math.cos(phase);
                channel[2 * i + 1] += (float) Math.sin(phase);
            }
        }
        return channel;
    }
}
