package org.stcs.estimator;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Five clusters of rays, off the grid in angle and in delay, as any link sees them. The mean power is about 1. */
public final class Clusters {
    private static final int CLUSTERS = 5;
    private static final int RAYS = 8;

    private final Link link;
    private final Random random;
    /** For each ray: cycles per column, cycles per row, cycles per position, and amplitude. */
    private final double[][] rays = new double[CLUSTERS * RAYS][];
    /** For each receive antenna, polarisation and ray. */
    private final double[] gains;

    /** Delays reach up to {@code spread} cycles from one subcarrier position to the next. */
    public Clusters(Link link, long seed, double spread) {
        this.link = link;
        random = new Random(new SplittableRandom(seed).nextLong());
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {
            double across = random.nextDouble();
            double down = random.nextDouble();
            double delay = spread * random.nextDouble();
            double amplitude = Math.sqrt(Math.pow(0.5, cluster + 1) / RAYS);
            for (int ray = 0; ray < RAYS; ray++) {
                rays[cluster * RAYS + ray] = new double[] {across + 0.03 * random.nextDouble(), down, delay, amplitude};
            }
        }
        gains = new double[2 * link.receiveAntennas() * link.polarisations() * rays.length];
        fade(0);
    }

    public Clusters(Link link, long seed) {
        this(link, seed, 0.3);
    }

    /** Moves on to the same rays, whose gains have this correlation with the last. */
    public void fade(double correlation) {
        double fresh = Math.sqrt((1 - correlation * correlation) / 2);
        Arrays.setAll(gains, at -> correlation * gains[at] + fresh * random.nextGaussian());
    }

    /** Shape (R, outputs, N). */
    public float[] truth() {
        return on(link.outputSubcarriers());
    }

    /** Shape (R, positions, N). */
    public float[] on(int[] positions) {
        int elements = link.antennas() / link.polarisations();
        float[] channel = new float[2 * link.receiveAntennas() * positions.length * link.antennas()];
        for (int ray = 0; ray < rays.length; ray++) {
            double[] path = rays[ray];
            float[] steering = Signals.turned(
                    ones(elements), n -> path[0] * (n % link.arrayColumns()) + path[1] * (n / link.arrayColumns()));
            for (int row = 0; row < channel.length / (2 * elements); row++) {
                int polarisation = row % link.polarisations();
                int column = row / link.polarisations();
                int gain = 2 * ((column / positions.length * link.polarisations() + polarisation) * rays.length + ray);
                double phase = -2 * Math.PI * path[2] * positions[column % positions.length];
                double re = path[3] * (gains[gain] * Math.cos(phase) - gains[gain + 1] * Math.sin(phase));
                double im = path[3] * (gains[gain] * Math.sin(phase) + gains[gain + 1] * Math.cos(phase));
                for (int at = 0; at < steering.length; at += 2) {
                    channel[row * steering.length + at] += (float) (re * steering[at] - im * steering[at + 1]);
                    channel[row * steering.length + at + 1] += (float) (re * steering[at + 1] + im * steering[at]);
                }
            }
        }
        return link.calibration().map(chains -> times(channel, chains)).orElse(channel);
    }

    public float[] observe(long block, double snrDb) {
        return Signals.observe(link, block, on(link.subcarrierPositions()), snrDb - 10 * Math.log10(link.pilotPower()));
    }

    private static float[] ones(int count) {
        float[] ones = new float[2 * count];
        for (int at = 0; at < ones.length; at += 2) {
            ones[at] = 1;
        }
        return ones;
    }

    private static float[] times(float[] channel, float[] chains) {
        float[] result = new float[channel.length];
        for (int at = 0; at < channel.length; at += 2) {
            float re = chains[at % chains.length];
            float im = chains[at % chains.length + 1];
            result[at] = re * channel[at] - im * channel[at + 1];
            result[at + 1] = re * channel[at + 1] + im * channel[at];
        }
        return result;
    }
}
