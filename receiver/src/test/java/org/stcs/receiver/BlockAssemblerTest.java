package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.Link;

class BlockAssemblerTest {
    private final Counters counters = new Counters();

    /** Each closed block, as its number and then the slot found in each row, or a dash. */
    private final List<String> closed = new ArrayList<>();

    private final BlockAssembler assembler = new BlockAssembler(Link.seeded(8, 1, 3, 1), counters, block -> {
        StringBuilder text = new StringBuilder(block.number + ":");
        for (int row = 0; row < 3; row++) {
            text.append(block.received[row] ? " " + (int) block.observations[2 * row] : " -");
        }
        closed.add(text.toString());
    });

    private void send(long... slots) {
        for (long slot : slots) {
            assembler.accept(new Slot(1).set(slot, 0, new float[] {slot, 0}, 0));
        }
    }

    @Test
    void closesABlockAsSoonAsItIsFullInAnyOrder() {
        send(2, 0, 1, 3, 5);
        assertThat(closed).containsExactly("0: 0 1 2");
    }

    @Test
    void aLaterBlockClosesOneWithGapsAndAbsentBlocksCountAsMissing() {
        send(0, 2, 9, 10, 11);
        assertThat(closed).containsExactly("0: 0 - 2", "3: 9 10 11");
        assertThat(counters.get(Counter.SLOTS_MISSING)).isEqualTo(7);
    }

    @Test
    void blocksBeforeTheFirstSlotAreNotMissing() {
        send(301, 302, 303);
        assertThat(closed).containsExactly("100: - 301 302");
        assertThat(counters.get(Counter.SLOTS_MISSING)).isEqualTo(1);
    }

    @Test
    void countsLateAndDuplicateSlots() {
        send(0, 0, 1, 2, 1, 3);
        assertThat(counters.get(Counter.SLOTS_DUPLICATE)).isEqualTo(1);
        assertThat(counters.get(Counter.SLOTS_LATE)).isEqualTo(1);
    }

    @Test
    void anUnfinishedLastBlockIsLeftOver() {
        send(0, 1, 2, 3, 4);
        assembler.finish();
        assertThat(closed).hasSize(1);
        assertThat(counters.get(Counter.SLOTS_LEFT_OVER)).isEqualTo(2);
        assertThat(counters.get(Counter.SLOTS_MISSING)).isZero();
    }

    @Test
    void aLastBlockThatReachedItsEndIsEstimatedDespiteAGap() {
        send(0, 2);
        assembler.finish();
        assertThat(closed).containsExactly("0: 0 - 2");
        assertThat(counters.get(Counter.SLOTS_LEFT_OVER)).isZero();
    }

    @Property(tries = 200, seed = "1")
    void everySlotIsUsedOrCounted(@ForAll long seed) {
        Random random = new Random(seed);
        Counters tally = new Counters();
        long[] used = {0};
        BlockAssembler subject =
                new BlockAssembler(Link.seeded(8, 1, 1 + random.nextInt(8), 1), tally, block -> used[0] += block.rows);
        for (int sent = 0; sent < 100; sent++) {
            subject.accept(new Slot(1).set(sent + random.nextInt(6), 0, new float[2], 0));
        }
        subject.finish();
        assertThat(used[0]
                        + tally.get(Counter.SLOTS_LATE)
                        + tally.get(Counter.SLOTS_DUPLICATE)
                        + tally.get(Counter.SLOTS_LEFT_OVER))
                .isEqualTo(tally.get(Counter.SLOTS_RECEIVED))
                .isEqualTo(100);
    }
}
