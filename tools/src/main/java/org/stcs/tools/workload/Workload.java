package org.stcs.tools.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.tools.simulation.Simulation;

/**
 * The observations of a few users, who walk to and fro so that there is no end and no jump. Hopping pilots belong to
 * their block numbers, so with them each block is played once. Blocks that are played again are frozen, because a block that moved
 * could not be played in both directions.
 */
public final class Workload {
    public static final Link PAPER_LINK = Link.seeded(256, 32, 103, 1);
    public static final double WALKING_KMH = 3;

    /** How far a simulated user walks before turning back. */
    public static final int WALK_BLOCKS = 32;

    static final long MAX_BYTES = 256L << 20;

    private static final double SNR_DB = 10;
    private static final double DRIVING_KMH = 30;

    private final Link link;
    private final long firstBlock;
    private final float[][][] blocks;

    /** {@code blocks} is indexed by user, then by time. */
    Workload(Link link, long firstBlock, float[][][] blocks) {
        // These blocks are in step, and are sent under their true numbers.
        this.link = link.withSlotOffset(0);
        this.firstBlock = firstBlock;
        this.blocks = blocks;
    }

    /** Simulated users at 3 km/h and 10 dB. */
    public static Workload walking(Link link, int users) {
        return simulated(link, users, WALKING_KMH, WALK_BLOCKS);
    }

    /** Simulated users at 10 dB: as many of them, and with hopping pilots as many of the blocks, as fit in memory. */
    public static Workload simulated(Link link, int wantedUsers, double speedKmh, long wantedBlocks) {
        long fitting = Math.max(MAX_BYTES / blockBytes(link), 2);
        int length = (int) Math.min(link.pilotHopping() ? wantedBlocks : WALK_BLOCKS, fitting);
        int users = (int) Math.min(wantedUsers, fitting / length);
        ChannelModel.Factory user = ChannelModels.named(link.arrayRows() > 1 ? "cdl-c" : "multipath")
                .frozen(link, speedKmh);
        return simulate(link, user, users, length);
    }

    /** One user of {@code scm-urban-macro} at 30 km/h and 10 dB, who moves within blocks. The pilots hop. */
    public static Workload driving(int users, int blocks) {
        Link link = PAPER_LINK.withPilotHopping(true);
        return simulate(link, ChannelModels.URBAN_MACRO.moving(link, DRIVING_KMH), users, blocks);
    }

    private static Workload simulate(Link link, ChannelModel.Factory user, int users, int length) {
        List<float[]> all = new ArrayList<>();
        try {
            new Simulation(link, Collections.nCopies(users, user), length, SNR_DB, 1)
                    .writeTo(BlockWriter.to(all::add), false, BlockWriter.to(truth -> {}));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        float[][][] blocks = new float[users][][];
        Arrays.setAll(blocks, i -> all.subList(i * length, (i + 1) * length).toArray(float[][]::new));
        return new Workload(link, 0, blocks);
    }

    static long blockBytes(Link link) {
        return 2L * Float.BYTES * link.trainingLength() * link.slotSize();
    }

    public Link link() {
        return link;
    }

    public int users() {
        return blocks.length;
    }

    /** The number that the block at step 0 must be sent under. */
    public long firstBlock() {
        return firstBlock;
    }

    /** How many steps can be played. */
    public long length() {
        return link.pilotHopping() ? blocks[0].length : Long.MAX_VALUE;
    }

    /** Complex, shape (M, R, P), and not a copy. Streams beyond the users repeat them. */
    public float[] block(int stream, long step) {
        float[][] walk = blocks[stream % blocks.length];
        int period = Math.max(2 * walk.length - 2, 1);
        int place = (int) (step % period);
        return walk[Math.min(place, period - place)];
    }
}
