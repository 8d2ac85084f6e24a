package org.stcs.tools.inspect;

import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Details;
import org.stcs.receiver.assembly.Block;

/**
 * Counts the slots that are lost to NaN or infinity. As in a replay, a slot is not lost if the bad values lie only on
 * subcarriers that are left out.
 */
final class InvalidSlots {
    private final SlotSelector selector;
    private final Details details = new Details(1, 0);
    private final int slotValues;
    private long count;

    InvalidSlots(Link link) {
        selector = new SlotSelector(Kernels.scalar(), link.model());
        slotValues = 2 * link.slotSize();
    }

    void sawSlotThatIsNotFinite() {
        count++;
    }

    /** Subtracts the block's slots that the estimator would still use. */
    void review(Block block) {
        if (count > 0) {
            details.clear();
            selector.load(block.number(), block.observations, block.received, details.faults);
            count -= IntStream.range(0, selector.training.rows)
                    .filter(used -> !isFinite(block, selector.training.slots[used]))
                    .count();
        }
    }

    private boolean isFinite(Block block, int row) {
        return IntStream.range(row * slotValues, (row + 1) * slotValues)
                .allMatch(at -> Float.isFinite(block.observations[at]));
    }

    long count() {
        return count;
    }
}
