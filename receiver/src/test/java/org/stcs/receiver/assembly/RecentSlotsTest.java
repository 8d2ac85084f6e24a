package org.stcs.receiver.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RecentSlotsTest {
    @Test
    void agreesWithASetOfTheLast8192Indices() {
        Random random = new Random(1);
        RecentSlots recent = new RecentSlots();
        Set<Long> all = new HashSet<>();
        long highest = 10_000;
        recent.add(highest);
        all.add(highest);
        for (int i = 0; i < 100_000; i++) {
            long index = highest
                    + (random.nextBoolean() ? random.nextInt(i % 5000 == 0 ? 20_000 : 4) : -random.nextInt(9000));
            highest = Math.max(highest, index);
            assertThat(recent.add(index)).isEqualTo(!all.add(index) && highest - index < 8192);
        }
    }
}
