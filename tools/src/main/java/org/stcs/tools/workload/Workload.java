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
 * The observations of a few users, played forwards and then backwards so that the channel never jumps. Such blocks are
 * frozen, because motion within a block cannot be reversed. Hopping pilots depend on the block number, so with them
 * each block is played only once.
 */
public final class Workload {
    public static final Link PAPER_LINK = Link.seeded(256, 32, 103, 1);
    public static final double WALKING_KMH = 3;

    /** A simulated user turns back after this many blocks. */
    public static final int WALK_BLOCKS = 32;

    static final long MAX_BYTES = 256L << 20;

    private static final double SNR_DB = 10;
    private static final double DRIVING_KMH = 30;

    private final Link link;
    private final long firstBlock;
    private final float[][][] blocks;

    /** {@code blocks} is indexed by user, then by time. */
    Workload(Link link, long firstBlock, float[][][] blocks) {
        // The link's slot offset has already been applied to these blocks.
        this.link = link.withSlotOffset(0);
        this.firstBlock = firstBlock;
        this.blocks = blocks;
    }

    /** Simulated users at 3 km/h and 10 dB. */
    public static Workload walking(Link link, int users) {
        return simulated(link, users, WALKING_KMH, WALK_BLOCKS);
    }

    /**
     * Simulates users at 10 dB. There are fewer users, and with hopping pilots fewer blocks, if the wanted ones do not
     * fit in memory.
     */
    public static Workload simulated(Link link, int wantedUsers, double speedKmh, long wantedBlocks) {
        long fitting = Math.max(MAX_BYTES / blockBytes(link), 2);
        int length = (int) Math.min(link.pilotHopping() ? wantedBlocks : WALK_BLOCKS, fitting);
        int users = (int) Math.min(wantedUsers, fitting / length);
        ChannelModel.Factory user = ChannelModels.named(link.arrayRows() > 1 ? "cdl-c" : "multipath")
                .frozen(link, speedKmh);
        return simulate(link, user, users, length);
    }

    /** Simulates users of {@code scm-urban-macro} at 30 km/h and 10 dB, who move within blocks. The pilots hop. */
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

    /** Returns the block number under which step 0 must be sent. */
    public long firstBlock() {
        return firstBlock;
    }

    /** Returns how many steps can be played. */
    public long length() {
        return link.pilotHopping() ? blocks[0].length : Long.MAX_VALUE;
    }

    /** Returns the stored array itself: complex, shape (M, R, P). With more streams than users, the users repeat. */
    public float[] block(int stream, long step) {
        float[][] walk = blocks[stream % blocks.length];
        int period = Math.max(2 * walk.length - 2, 1);
        int place = (int) (step % period);
        return walk[Math.min(place, period - place)];
    }
}
