package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BenchTest {
    /** Only that each figure is made. How fast belongs to no test. */
    @Test
    void everyBenchmarkGivesItsFigures() {
        assertThat(Run.stcs("bench", "--seconds", 0.1).succeeded().out())
                .hasLineCount(14)
                .contains("handoff, borrowed", "aeron:ipc", "aeron:udp", "2 workers", "rzf, 16 users")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        Run.stcs("bench", "speed").assertRefused("handoff or aeron");
    }
}
