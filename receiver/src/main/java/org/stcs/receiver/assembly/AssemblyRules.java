package org.stcs.receiver.assembly;

import java.util.concurrent.TimeUnit;
import org.stcs.estimator.Link;

/**
 * When a block closes, and how many streams there may be. A journal stores these, so that its replay closes the same
 * blocks.
 *
 * @param trusted whether every slot index is right, as in a file
 * @param reorderSlots a block waits for its missing slots until more than this many slots of later blocks have arrived
 * @param blockTimeoutMillis a block also stops waiting once its stream has been silent for this long
 * @param streamTimeoutMillis after this much silence, a stream gives up its table entry and its warm state
 */
public record AssemblyRules(
        boolean trusted, int reorderSlots, int blockTimeoutMillis, int streamTimeoutMillis, int maxStreams) {
    /** The rules for a single stream whose blocks come in order, without arrival times. */
    public static final AssemblyRules ORDERED = new AssemblyRules(true, 0, 1, 1, 1);

    public static final int DEFAULT_REORDER_SLOTS = 64;
    public static final int DEFAULT_BLOCK_TIMEOUT_MILLIS = 250;
    public static final int DEFAULT_STREAM_TIMEOUT_MILLIS = 10_000;

    private static final int MAX_REORDER_SLOTS = 4096;
    private static final int MAX_STREAMS = 1024;
    private static final int USUAL_STREAMS = 16;

    /** Bounds the complex values of all streams by default, because every stream's memory is allocated at the start. */
    private static final int USUAL_COEFFICIENTS = 1 << 22;

    /**
     * With fewer than one in this many of its rows, a block gives a worse estimate than the one that it would replace.
     */
    private static final int MIN_ROW_DIVISOR = 8;

    public AssemblyRules {
        check(
                reorderSlots >= 0 && reorderSlots <= MAX_REORDER_SLOTS,
                "the reorder window must be from 0 to 4096 slots");
        check(blockTimeoutMillis > 0, "the block timeout must be at least 1 ms");
        check(streamTimeoutMillis >= blockTimeoutMillis, "the stream timeout cannot be shorter than the block timeout");
        check(maxStreams > 0 && maxStreams <= MAX_STREAMS, "the limit on streams must be from 1 to 1024");
    }

    /** The defaults for slots that crossed a network. */
    public static AssemblyRules network(Link link) {
        int largest = Math.max(link.antennas(), link.trainingLength()) * link.slotSize();
        int fitting = USUAL_COEFFICIENTS / Math.max(largest, link.channelSize());
        return new AssemblyRules(
                false,
                DEFAULT_REORDER_SLOTS,
                DEFAULT_BLOCK_TIMEOUT_MILLIS,
                DEFAULT_STREAM_TIMEOUT_MILLIS,
                Math.max(1, Math.min(fitting, USUAL_STREAMS)));
    }

    public AssemblyRules withMaxStreams(int streams) {
        return new AssemblyRules(trusted, reorderSlots, blockTimeoutMillis, streamTimeoutMillis, streams);
    }

    public long blockTimeoutNanos() {
        return TimeUnit.MILLISECONDS.toNanos(blockTimeoutMillis);
    }

    long streamTimeoutNanos() {
        return TimeUnit.MILLISECONDS.toNanos(streamTimeoutMillis);
    }

    /** A block that closes with fewer rows is not estimated. */
    public int minRows(Link link) {
        return trusted ? 1 : (link.trainingLength() - 1) / MIN_ROW_DIVISOR + 1;
    }

    /** How many blocks can be open at once: the oldest, those in the reorder window, and one more. */
    int openBlocks(Link link) {
        return reorderSlots == 0 ? 1 : (reorderSlots - 1) / link.trainingLength() + 3;
    }

    private static void check(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
