package org.stcs.receiver.assembly;

import java.util.Arrays;
import java.util.function.Consumer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/**
 * Gathers one stream's slots into a window of open blocks: slot {@code s} is row {@code s mod M} of block
 * {@code s div M}. Blocks close in order, each when it is full or when later ones have outgrown the reorder window. It
 * believes every index that it is given, and adds the link's slot offset to it.
 */
final class BlockAssembler {
    private static final long NONE = -1;

    /** How far back a duplicate can be told from a late slot. Twice the longest block, and a power of two. */
    private static final int HISTORY_SLOTS = 8192;

    /** Where a slot lies against the window. */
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
    private final Block[] window;

    /** It only decides which counter a slot goes to, so one entry serves where no samples are kept. */
    private final long[] seen;

    private long oldest;
    private int openRows;

    BlockAssembler(Link link, int keptSlotSize, AssemblyRules rules, Counters counters, Consumer<Block> onClosed) {
        trainingLength = link.trainingLength();
        slotOffset = link.slotOffset();
        reorderSlots = rules.reorderSlots();
        minRows = rules.minRows(link);
        this.counters = counters;
        this.onClosed = onClosed;
        seen = new long[keptSlotSize == 0 ? 1 : HISTORY_SLOTS];
        window = new Block[rules.openBlocks(link)];
        Arrays.setAll(window, ignored -> new Block(trainingLength, keptSlotSize));
        restart();
    }

    /** Whether the offset puts this slot before slot 0. No other method takes such a slot. */
    boolean isBeforeStart(long sentIndex) {
        return sentIndex + slotOffset < 0;
    }

    Fit fit(long sentIndex) {
        long index = sentIndex + slotOffset;
        long number = index / trainingLength;
        if (oldest == NONE) {
            return Fit.FRESH;
        }
        if (number - oldest >= window.length) {
            return Fit.AHEAD;
        }
        return number < oldest || block(number).received[(int) (index % trainingLength)] ? Fit.BEHIND : Fit.FRESH;
    }

    /** How many slots lie between the start of the window and this one. */
    long distanceTo(long sentIndex) {
        return sentIndex + slotOffset - oldest * trainingLength;
    }

    void accept(Slot slot) {
        long index = slot.index() + slotOffset;
        long number = index / trainingLength;
        int memory = (int) index & (seen.length - 1);
        if (fit(slot.index()) == Fit.BEHIND) {
            counters.add(seen[memory] == index || number >= oldest ? Counter.SLOTS_DUPLICATE : Counter.SLOTS_LATE, 1);
            seen[memory] = Math.max(seen[memory], index);
            if (number >= oldest) {
                block(number).compare((int) (index % trainingLength), slot);
            }
            return;
        }
        seen[memory] = index;
        makeRoomFor(number);
        block(number).put(number, (int) (index % trainingLength), slot);
        openRows++;
        while (block(oldest).rows() == trainingLength
                || openRows - block(oldest).rows() > reorderSlots) {
            closeOldest();
        }
    }

    /** The block that closes next. It may be empty. */
    Block oldestBlock() {
        return block(Math.max(oldest, 0));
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
        Arrays.fill(seen, NONE);
    }

    /** Ends the input. The newest block is estimated only if the input got as far as its last row. */
    void finish() {
        while (openRows > 0) {
            Block block = block(oldest);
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
        Block block = block(oldest++);
        counters.add(Counter.SLOTS_MISSING, trainingLength - block.rows());
        if (block.rows() >= minRows) {
            onClosed.accept(block);
        } else {
            counters.add(Counter.SLOTS_TOO_FEW, block.rows());
        }
        openRows -= block.rows();
        block.clear();
    }

    private Block block(long number) {
        return window[(int) (number % window.length)];
    }
}
