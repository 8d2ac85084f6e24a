package org.stcs.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.StreamFinding;
import org.stcs.replay.report.FindingList;

class TextSummaryTest {
    @Test
    void aLoneStreamIsNotNamedAndTextCannotSteerTheTerminal() {
        Finding clipped = new Finding(Finding.Kind.CLIPPED, "5%\n\033[2J", "");
        assertThat(TextSummary.of(FindingList.of(List.of(new StreamFinding(0, clipped))), false))
                .isEqualTo("Finding    clipped: 5%??[2J\n");
    }
}
