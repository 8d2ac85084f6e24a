package org.stcs.estimator;

import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** What radios do to complex arrays, and how far two arrays differ. */
final class Signals {
    private Signals() {}

    /** A copy with sample {@code i} turned by that many cycles. */
    static float[] turned(float[] samples, IntToDoubleFunction cycles) {
        float[] result = new float[samples.length];
        for (int i = 0; i < samples.length / 2; i++) {
            double cos = Math.cos(2 * Math.PI * cycles.applyAsDouble(i));
            double sin = Math.sin(2 * Math.PI * cycles.applyAsDouble(i));
            result[2 * i] = (float) (samples[2 * i] * cos - samples[2 * i + 1] * sin);
            result[2 * i + 1] = (float) (samples[2 * i] * sin + samples[2 * i + 1] * cos);
        }
        return result;
    }

    static float[] withOffset(Link link, float[] observations, double cyclesPerSlot) {
        return turned(observations, i -> cyclesPerSlot * Math.floorDiv(i, link.slotSize()));
    }

    /** What a channel of unit power gives at that SNR. */
    static float[] observe(Link link, long block, float[] channel, double snrDb) {
        float[] observations = new Pilots(link).observe(block, channel);
        Random noise = new Random(block * 7919 + 17);
        double deviation = Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int i = 0; i < observations.length; i++) {
            observations[i] += (float) (deviation * noise.nextGaussian());
        }
        return observations;
    }

    static double nmseDb(float[] estimate, float[] channel) {
        double error = 0;
        double energy = 0;
        for (int i = 0; i < channel.length; i++) {
            error += Math.pow((double) estimate[i] - channel[i], 2);
            energy += Math.pow(channel[i], 2);
        }
        return 10 * Math.log10(error / energy);
    }

    /** The first block of a new estimator. */
    static Estimate estimate(Link link, EstimatorSettings settings, float[] observations) {
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, settings).estimate(0, observations, estimate);
        return estimate;
    }
}
