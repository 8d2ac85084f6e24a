package org.stcs.examples;

import java.util.Random;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;

/** Estimates one block on the calling thread. It needs only {@code stcs-estimator}. */
public final class EstimateOneBlock {
    private EstimateOneBlock() {}

    public static void main(String[] arguments) {
        Link link = Link.seeded(256, 32, 103, 1);

        // In place of a radio: a user straight ahead, whose channel is 1 everywhere, heard at 17 dB SNR.
        float[] channel = new float[2 * link.subcarriers() * link.antennas()];
        for (int at = 0; at < channel.length; at += 2) {
            channel[at] = 1;
        }
        float[] observations = new Pilots(link).observe(0, channel);
        Random noise = new Random(1);
        for (int at = 0; at < observations.length; at++) {
            observations[at] += (float) (0.1 * noise.nextGaussian());
        }

        ChannelEstimator estimator = new ChannelEstimator(link, EstimatorSettings.defaults());
        Estimate estimate = new Estimate(link);
        estimator.estimate(0, observations, estimate);

        System.out.println("reliable: " + estimate.isReliable());
        System.out.println("first antenna's gain: " + Math.round(10 * estimate.channel()[0]) / 10.0);
    }
}
