package org.stcs.estimator;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;

/** A simulated channel of a few clusters in angle and delay, which can fade from block to block. */
final class Scene {
    private final Link link;
    private final Pilots pilots;
    private final Random random;
    private final boolean[] occupied;
    private final double[] angleDelay;

    Scene(Link link, long seed) {
        this.link = link;
        pilots = new Pilots(link);
        random = new Random(seed);
        int antennas = link.antennas();
        occupied = new boolean[link.subcarriers() * antennas];
        for (int tap = 0; tap < Math.min(6, (link.subcarriers() + 3) / 4); tap++) {
            int first = random.nextInt(antennas);
            for (int angle = first; angle < first + Math.max(1, antennas / 20); angle++) {
                occupied[tap * antennas + angle % antennas] = true;
            }
        }
        angleDelay = new double[2 * occupied.length];
        fade(0);
    }

    /** Adds a cluster, a little weaker than the others, and leaves the rest as it is. */
    void addCluster(int tap) {
        int first = tap * link.antennas() + random.nextInt(link.antennas() - link.antennas() / 20);
        for (int i = first; i < first + link.antennas() / 20; i++) {
            occupied[i] = true;
            angleDelay[2 * i] = 0.5 * random.nextGaussian();
            angleDelay[2 * i + 1] = 0.5 * random.nextGaussian();
        }
    }

    /** Moves on to a channel with the same support, and this correlation with the last. */
    void fade(double correlation) {
        for (int i = 0; i < angleDelay.length; i++) {
            double fresh = Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            angleDelay[i] = occupied[i / 2] ? correlation * angleDelay[i] + fresh : 0;
        }
    }

    /** Shape (P, N), of unit mean power. */
    float[] channel() {
        int antennas = link.antennas();
        double[] mirrored = new double[angleDelay.length];
        for (int i = 0; i < occupied.length; i++) {
            int target = i / antennas * antennas + (antennas - i % antennas) % antennas;
            System.arraycopy(angleDelay, 2 * i, mirrored, 2 * target, 2);
        }
        if (link.subcarriers() == 1) {
            new DoubleFFT_1D(antennas).complexForward(mirrored);
        } else {
            new DoubleFFT_2D(link.subcarriers(), antennas).complexForward(mirrored);
        }
        double energy = Arrays.stream(mirrored).map(value -> value * value).sum();
        float[] channel = new float[mirrored.length];
        for (int i = 0; i < channel.length; i++) {
            channel[i] = (float) (mirrored[i] * Math.sqrt(occupied.length / energy));
        }
        return channel;
    }

    float[] observe(long block, double snrDb) {
        float[] observations = pilots.observe(block, channel());
        double deviation = Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int i = 0; i < observations.length; i++) {
            observations[i] += (float) (deviation * random.nextGaussian());
        }
        return observations;
    }

    double nmseDb(Estimate estimate) {
        return nmseDb(estimate, 1);
    }

    double nmseDb(Estimate estimate, double gain) {
        float[] channel = channel();
        double error = 0;
        for (int i = 0; i < channel.length; i++) {
            error += Math.pow(estimate.channel()[i] / gain - channel[i], 2);
        }
        return 10 * Math.log10(error / occupied.length);
    }

    /** Kinds 0 to 3 put arbitrary bits into a block, each in its own way. Any other leaves it whole. */
    static void damage(float[] observations, int kind, Random random) {
        float wild = Float.intBitsToFloat(random.nextInt());
        for (int i = 0; i < observations.length; i++) {
            observations[i] = switch (kind) {
                case 0 -> Float.intBitsToFloat(random.nextInt());
                case 1 -> wild;
                case 2 -> observations[i] * wild;
                case 3 -> i == 0 ? wild : 0;
                default -> observations[i];
            };
        }
    }
}
