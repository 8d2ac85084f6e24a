package org.stcs.receiver;

import java.util.function.Consumer;
import org.stcs.estimator.Link;

/**
 * Gathers slots into training blocks: slot {@code s} is row {@code s mod M} of block {@code s div M}. Rows may come in
 * any order. A block closes when it is full, or when a slot of a later block arrives.
 */
final class BlockAssembler {
    private static final long NONE = -1;

    private final int trainingLength;
    private final Counters counters;
    private final Consumer<Block> onClosed;
    private final Block open;

    BlockAssembler(Link link, Counters counters, Consumer<Block> onClosed) {
        trainingLength = link.trainingLength();
        this.counters = counters;
        this.onClosed = onClosed;
        open = new Block(link);
        open.reopenAs(NONE);
    }

    void accept(Slot slot) {
        counters.add(Counter.SLOTS_RECEIVED, 1);
        long number = slot.index() / trainingLength;
        int row = (int) (slot.index() % trainingLength);
        if (number > open.number) {
            skipTo(number);
        }
        if (number < open.number) {
            counters.add(Counter.SLOTS_LATE, 1);
        } else if (open.received[row]) {
            counters.add(Counter.SLOTS_DUPLICATE, 1);
        } else {
            open.put(row, slot);
            if (open.rows == trainingLength) {
                close();
            }
        }
    }

    /** Ends the input. The open block is estimated only if the input got as far as its last row. */
    void finish() {
        if (open.received[trainingLength - 1]) {
            close();
        }
        counters.add(Counter.SLOTS_LEFT_OVER, open.rows);
        open.reopenAs(NONE);
    }

    private void skipTo(long number) {
        if (open.rows > 0) {
            close();
        }
        if (open.number != NONE) {
            counters.add(Counter.SLOTS_MISSING, (number - open.number) * trainingLength);
        }
        open.reopenAs(number);
    }

    private void close() {
        counters.add(Counter.SLOTS_MISSING, trainingLength - open.rows);
        onClosed.accept(open);
        open.reopenAs(open.number + 1);
    }
}
