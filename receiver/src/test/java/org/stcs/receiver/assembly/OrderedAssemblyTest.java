package org.stcs.receiver.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.counters.Counter.SLOTS_DUPLICATE;
import static org.stcs.receiver.counters.Counter.SLOTS_LATE;
import static org.stcs.receiver.counters.Counter.SLOTS_LEFT_OVER;
import static org.stcs.receiver.counters.Counter.SLOTS_MISSING;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Slots from a file, three to a block. */
class OrderedAssemblyTest {
    private final AssemblyFixture assembly = new AssemblyFixture(3, AssemblyRules.ORDERED);

    @Test
    void closesABlockAsSoonAsItIsFullInAnyOrder() {
        assembly.send(2, 0, 1, 3, 5);
        assertThat(assembly.closed).containsExactly("0/0:3");
    }

    @Test
    void aLaterBlockClosesOneWithGapsAndAbsentBlocksCountAsMissing() {
        assembly.send(0, 2, 9, 10, 11);
        assertThat(assembly.closed).containsExactly("0/0:2", "0/3:3");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 7));
    }

    @Test
    void tellsLateSlotsFromDuplicates() {
        assembly.send(0, 0, 2, 3, 1, 2);
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 1, SLOTS_LATE, 1, SLOTS_DUPLICATE, 2));
    }

    @Test
    void anUnfinishedLastBlockIsLeftOver() {
        assembly.sendRange(0, 5);
        assembly.table.finish();
        assertThat(assembly.closed).hasSize(1);
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_LEFT_OVER, 2));
    }

    @Test
    void aLastBlockThatReachedItsEndIsEstimatedDespiteAGap() {
        assembly.send(0, 2);
        assembly.table.finish();
        assertThat(assembly.closed).containsExactly("0/0:2");
    }
}
