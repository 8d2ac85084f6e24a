package org.stcs.receiver.assembly;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/**
 * Gathers one stream's slots into a window of open blocks: slot {@code s} is row {@code s mod M} of block
 * {@code s div M}. Blocks close in order, each when it is full or when the slots of later blocks exceed the reorder
 * window. Indices are not checked here: {@link JumpFilter} does that. The link's slot offset is added to each.
 */
final class BlockAssembler {
    private static final long NONE = -1;

    /**
     * Where a slot lies relative to the window: in a free row, in a filled row or closed block, or beyond the window.
     */
    enum Fit {
        FRESH,
        BEHIND,
        AHEAD
    }

    private final int trainingLength;
    private final long slotOffset;
    private final int reorderSlots;
    private final int minRows;
    private final Counters counters;
    private final Consumer<Block> onClosed;

    /** A circular buffer, with the oldest block at {@link #head}. */
    private final Block[] window;

    // Both are null for another worker's stream, whose samples this worker neither keeps nor counts.
    private final @Nullable WindowSamples samples;
    private final @Nullable RecentSlots seen;

    private long oldest;
    private int head;
    private int openRows;

    BlockAssembler(Link link, int keptSlotSize, AssemblyRules rules, Counters counters, Consumer<Block> onClosed) {
        trainingLength = link.trainingLength();
        slotOffset = link.slotOffset();
        reorderSlots = rules.reorderSlots();
        minRows = rules.minRows(link);
        this.counters = counters;
        this.onClosed = onClosed;
        seen = keptSlotSize == 0 ? null : new RecentSlots();
        samples = keptSlotSize == 0 ? null : new WindowSamples(trainingLength, keptSlotSize, reorderSlots);
        float[] observations = samples == null ? new float[0] : samples.observations;
        window = new Block[rules.openBlocks(link)];
        Arrays.setAll(window, ignored -> new Block(trainingLength, observations));
        restart();
    }

    /** Whether the offset puts this slot before slot 0. Such a slot must not be passed to any other method. */
    boolean isBeforeStart(long sentIndex) {
        return sentIndex + slotOffset < 0;
    }

    Fit fit(long sentIndex) {
        long index = sentIndex + slotOffset;
        long number = blockOf(index);
        if (oldest == NONE) {
            return Fit.FRESH;
        }
        if (number - oldest >= window.length) {
            return Fit.AHEAD;
        }
        return number < oldest || block(number).received[(int) (index - number * trainingLength)]
                ? Fit.BEHIND
                : Fit.FRESH;
    }

    /** How many slots lie between the start of the window and this one. */
    long distanceTo(long sentIndex) {
        return sentIndex + slotOffset - oldest * trainingLength;
    }

    void accept(Slot slot) {
        long index = slot.index() + slotOffset;
        long number = blockOf(index);
        int row = (int) (index - number * trainingLength);
        boolean cameBefore = seen != null && seen.add(index);
        if (fit(slot.index()) == Fit.BEHIND) {
            counters.add(cameBefore || number >= oldest ? Counter.SLOTS_DUPLICATE : Counter.SLOTS_LATE, 1);
            if (number >= oldest && samples != null && !samples.holds(block(number), number == oldest, row, slot)) {
                block(number).markMixed();
            }
            return;
        }
        makeRoomFor(number);
        if (samples != null) {
            samples.put(block(number), number == oldest, row, slot);
        }
        block(number).put(number, row, slot);
        openRows++;
        while (oldestBlock().rows() == trainingLength
                || openRows - oldestBlock().rows() > reorderSlots) {
            closeOldest();
        }
    }

    /** The block that closes next. It may be empty. */
    Block oldestBlock() {
        return window[head];
    }

    boolean hasOpenRows() {
        return openRows > 0;
    }

    /** Stops waiting for missing slots. */
    void closeAll() {
        while (openRows > 0) {
            closeOldest();
        }
    }

    /** Closes what is open and forgets the position, so that the next slot may have any index. */
    void restart() {
        closeAll();
        oldest = NONE;
        if (seen != null) {
            seen.clear();
        }
    }

    /** Ends the input. The newest block is estimated only if the input got as far as its last row. */
    void finish() {
        while (openRows > 0) {
            Block block = oldestBlock();
            if (block.rows() == openRows && !block.received[trainingLength - 1]) {
                counters.add(Counter.SLOTS_LEFT_OVER, openRows);
                openRows = 0;
                block.clear();
            } else {
                closeOldest();
            }
        }
    }

    private void makeRoomFor(long number) {
        if (oldest == NONE) {
            oldest = number;
        }
        while (number - oldest >= window.length) {
            if (openRows > 0) {
                closeOldest();
            } else {
                counters.add(Counter.SLOTS_MISSING, (number - oldest) * trainingLength);
                oldest = number;
            }
        }
    }

    private void closeOldest() {
        Block block = oldestBlock();
        counters.add(Counter.SLOTS_MISSING, trainingLength - block.rows());
        if (block.rows() >= minRows) {
            onClosed.accept(block);
        } else {
            counters.add(Counter.SLOTS_TOO_FEW, block.rows());
        }
        openRows -= block.rows();
        block.clear();
        oldest++;
        head = head + 1 == window.length ? 0 : head + 1;
        if (samples != null) {
            samples.moveToFront(oldestBlock());
        }
    }

    /**
     * Returns a slot's block number. Nearly every slot belongs to the oldest block, so the division is usually skipped.
     */
    private long blockOf(long index) {
        long row = index - oldest * trainingLength;
        return row >= 0 && row < trainingLength ? oldest : index / trainingLength;
    }

    /** Returns the block with this number, which must lie within the window. */
    private Block block(long number) {
        int at = head + (int) (number - oldest);
        return window[at < window.length ? at : at - window.length];
    }
}
