package org.stcs.tools.simulation;

import java.io.IOException;
import java.util.Random;
import java.util.SplittableRandom;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.capture.BlockWriter;

/** Sends a link's pilots through a channel model and adds noise of variance {@code mean |H|^2 / 10^(SNR / 10)}. */
public final class Simulation {
    private final Link link;
    private final ChannelModel.Factory model;
    private final long blocks;
    private final double snrDb;
    private final long channelSeed;
    private final long noiseSeed;
    private volatile double progress;

    public Simulation(Link link, ChannelModel.Factory model, long blocks, double snrDb, long seed) {
        this.link = link;
        this.model = model;
        this.blocks = blocks;
        this.snrDb = snrDb;
        // Random's draws are the same on every JDK, but its first ones hardly differ between neighbouring seeds.
        SplittableRandom seeds = new SplittableRandom(seed);
        channelSeed = seeds.nextLong();
        noiseSeed = seeds.nextLong();
    }

    /** The noise depends on the power of the whole trace, so the channels are drawn twice rather than kept. */
    public void writeTo(BlockWriter observations, BlockWriter truth) throws IOException {
        double deviation = Math.sqrt(writeTruth(truth) / StrictMath.pow(10, snrDb / 10) / 2);
        ChannelModel channels = model.create(new Random(channelSeed));
        Random noise = new Random(noiseSeed);
        Pilots pilots = new Pilots(link);
        for (long block = 0; block < blocks; block++) {
            float[] heard = pilots.observe(block, channels.next());
            for (int i = 0; i < heard.length; i++) {
                heard[i] += (float) (deviation * noise.nextGaussian());
            }
            observations.append(heard);
            progress = 0.5 + 0.5 * (block + 1) / blocks;
        }
    }

    /** Returns {@code mean |H|^2}. */
    private double writeTruth(BlockWriter truth) throws IOException {
        ChannelModel channels = model.create(new Random(channelSeed));
        double energy = 0;
        for (long block = 0; block < blocks; block++) {
            float[] channel = channels.next();
            for (float value : channel) {
                energy += (double) value * value;
            }
            truth.append(channel);
            progress = 0.5 * (block + 1) / blocks;
        }
        return energy / blocks / link.subcarriers() / link.antennas();
    }

    /** From 0 to 1. Any thread may ask. */
    public double progress() {
        return progress;
    }
}
