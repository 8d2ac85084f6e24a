package org.stcs.receiver;

import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.assembly.StreamTable;

/**
 * Decides which blocks one worker of a live pipeline skips. A short stall is simply caught up. Once the ring's oldest slot
 * is too old, or the ring half full, every block is skipped up to each stream's newest. Estimation then goes on with the
 * stream that was skipped first, so that streams whose blocks always close in the same order take turns.
 */
final class LoadShedding {
    private static final int NONE = -1;

    private final HotPath shared;
    private final Stage worker;
    private final long maxAgeNanos;
    private final int trainingLength;
    private final Ring<Slot>.Reader slots;
    private final StreamTable streams;

    /** For each stream, when the last slot of its previous block arrived. */
    private final long[] previousArrivalNanos;

    /** For each stream, the value of {@link #staleBlocks} when it was last skipped in favour of {@link #nextInTurn}. */
    private final long[] gaveWayAt;

    private long staleBlocks;
    private int nextInTurn = NONE;
    private boolean skipping;

    LoadShedding(HotPath shared, Stage worker, Ring<Slot>.Reader slots, StreamTable streams) {
        this.shared = shared;
        this.worker = worker;
        this.slots = slots;
        this.streams = streams;
        maxAgeNanos = shared.mode.maxAgeNanos();
        trainingLength = shared.link.trainingLength();
        previousArrivalNanos = new long[shared.mode.rules().maxStreams()];
        gaveWayAt = new long[previousArrivalNanos.length];
    }

    /** Whether to skip the block that has just closed. One that is {@code prepared} must be solved. A replay skips only what it is told to. */
    boolean sheds(StreamEntry place, Block block, boolean prepared, long nowNanos) {
        if (!shared.mode.live()) {
            if (prepared && block.isMarkedShed()) {
                throw new IllegalStateException("a replay that repeats losses must do no early work");
            }
            return block.isMarkedShed();
        }
        int position = place.position();
        long previous = place.isFirstBlock() ? 0 : previousArrivalNanos[position];
        previousArrivalNanos[position] = block.lastArrivalNanos();
        if (prepared) {
            nextInTurn = nextInTurn == position ? NONE : nextInTurn;
            return false;
        }
        if (isBehind(nowNanos) || metFullRing(block, previous, nowNanos)) {
            staleBlocks++;
            nextInTurn = nextInTurn == NONE ? position : nextInTurn;
            return true;
        }
        return givesWay(position);
    }

    private boolean isBehind(long nowNanos) {
        Slot oldest = slots.peek();
        // With less than a block waiting for each stream, this block is its stream's newest.
        if (oldest == null || slots.size() <= trainingLength || slots.size() <= newestSlots(oldest)) {
            skipping = false;
        } else if (nowNanos - oldest.receivedNanos() > maxAgeNanos || slots.isHalfFull()) {
            skipping = true;
        }
        return skipping;
    }

    private long newestSlots(Slot oldest) {
        return Math.min((long) trainingLength * streams.busyStreams(oldest), slots.capacity() / 4);
    }

    /**
     * A ring of only a block or two fills during one slow estimate. Estimating a block that has lost rows that way would
     * cost the next one rows too, and so on for ever. An old block is not the newest if later slots were dropped.
     */
    private boolean metFullRing(Block block, long previousArrival, long nowNanos) {
        long lastDrop = shared.lastDropNanos;
        if (block.rows() < trainingLength) {
            return lastDrop > previousArrival;
        }
        return lastDrop > block.lastArrivalNanos()
                && nowNanos - block.lastReceivedNanos() > maxAgeNanos
                && !worker.hasInputEnded();
    }

    /** A stream is skipped for another at most once, since the stream whose turn it is may be slow or may have ended. */
    private boolean givesWay(int position) {
        if (nextInTurn == position || gaveWayAt[position] == staleBlocks || worker.hasInputEnded()) {
            nextInTurn = NONE;
        }
        gaveWayAt[position] = staleBlocks;
        return nextInTurn != NONE;
    }
}
