package org.stcs.tools.report;

import java.util.List;
import org.stcs.receiver.counters.Counter;

/**
 * Something that was noticed about the input.
 *
 * @param kind a name for scripts, which keeps its meaning once released
 * @param evidence one sentence, in words that may change
 * @param cure the options or link keys that mend it
 */
record Finding(String kind, String evidence, String cure) {
    /** Empty for a clean input. */
    static List<Finding> of(Summary summary) {
        if (!summary.report().showsMotion()) {
            return List.of();
        }
        String shorter = "a shorter training_length";
        return List.of(new Finding(
                "motion",
                "the channel moves within a block, which costs accuracy in "
                        + summary.report().movingBlocks() + " of " + summary.count(Counter.BLOCKS) + " blocks",
                summary.settings().algorithm().equals("stcs-plus") ? shorter : "--algorithm stcs-plus, or " + shorter));
    }

    String sentence() {
        return evidence + "; use " + cure;
    }
}
