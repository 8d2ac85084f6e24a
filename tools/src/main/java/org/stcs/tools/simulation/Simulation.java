package org.stcs.tools.simulation;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.replay.capture.BlockWriter;

/**
 * Sends a link's pilots through a channel model for each user, and adds noise of variance {@code mean |H|^2 / 10^(SNR /
 * 10)} times the pilots' power, where the mean is over all users. If the link has {@code conjugate_samples}, the
 * samples are written conjugated, as such a front end would give them.
 */
public final class Simulation {
    private final Link link;
    private final List<ChannelModel.Factory> models;
    private final long blocks;
    private final double snrDb;
    private final long[] channelSeeds;
    private final long[] noiseSeeds;
    private volatile long blocksDrawn;

    /** Takes one model for each user. */
    public Simulation(Link link, List<ChannelModel.Factory> models, long blocks, double snrDb, long seed) {
        this.link = link;
        this.models = models;
        this.blocks = blocks;
        this.snrDb = snrDb;
        // Random gives the same draws on every JDK, but its first draws hardly differ between neighbouring seeds, so
        // the seed is mixed first.
        SplittableRandom seeds = new SplittableRandom(seed);
        channelSeeds = new long[models.size()];
        noiseSeeds = new long[models.size()];
        for (int user = 0; user < models.size(); user++) {
            channelSeeds[user] = seeds.nextLong();
            noiseSeeds[user] = seeds.nextLong();
        }
    }

    public Link link() {
        return link;
    }

    /**
     * The noise depends on the power of the whole trace, so the channels are drawn twice rather than kept.
     *
     * @param usersInterleaved whether the observations go block after block, where the truth goes user after user
     */
    public void writeTo(BlockWriter observations, boolean usersInterleaved, BlockWriter truth) throws IOException {
        double deviation = Math.sqrt(link.pilotPower() * writeTruth(truth) / StrictMath.pow(10, snrDb / 10) / 2);
        int users = models.size();
        List<ChannelModel> channels =
                IntStream.range(0, users).mapToObj(this::channelOf).toList();
        List<Random> noise = LongStream.of(noiseSeeds).mapToObj(Random::new).toList();
        Pilots pilots = new Pilots(link);
        for (long turn = 0; turn < blocks * users; turn++) {
            int user = (int) (usersInterleaved ? turn % users : turn / blocks);
            float[] received =
                    channels.get(user).next().observe(pilots, usersInterleaved ? turn / users : turn % blocks);
            for (int i = 0; i < received.length; i++) {
                received[i] += (float) (deviation * noise.get(user).nextGaussian());
            }
            link.model().conjugateIfStated(received);
            observations.append(received);
            blocksDrawn = blocks * users + turn + 1;
        }
    }

    private ChannelModel channelOf(int user) {
        return models.get(user).create(new Random(channelSeeds[user]));
    }

    /** Returns {@code mean |H|^2}. */
    private double writeTruth(BlockWriter truth) throws IOException {
        double energy = 0;
        for (int user = 0; user < models.size(); user++) {
            ChannelModel channels = channelOf(user);
            for (long block = 0; block < blocks; block++) {
                float[] channel = channels.next().truth();
                for (float value : channel) {
                    energy += (double) value * value;
                }
                truth.append(channel);
                blocksDrawn = user * blocks + block + 1;
            }
        }
        return energy / blocks / link.outputs() / link.antennas() / link.receiveAntennas() / models.size();
    }

    /** Returns the progress, from 0 to 1. Any thread may call it. */
    public double progress() {
        return 0.5 * blocksDrawn / blocks / models.size();
    }
}
