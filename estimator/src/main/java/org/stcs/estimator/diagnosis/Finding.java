package org.stcs.estimator.diagnosis;

import java.util.Locale;

/**
 * Something that was noticed about the input.
 *
 * @param evidence what was seen and what was done about it, in words that may change
 * @param cure the options or link keys that mend it, as the user would write them; empty if there are none
 */
public record Finding(Kind kind, String evidence, String cure) {
    /** The JSON summary and the metrics use these labels, which keep their meaning once released. */
    public enum Kind {
        BAD_SUBCARRIER,
        BAD_SLOT,
        GAIN_STEP,
        SAMPLE_CLOCK,
        PHASE_NOISE,
        IQ_IMBALANCE,
        CONJUGATED,
        MISALIGNED,
        SUBCARRIER_ORDER,
        CLIPPED,
        BYTE_ORDER,
        RANDOM_PHASE,
        TWO_SENDERS,
        WRONG_PILOTS,
        MOTION;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String sentence() {
        return cure.isEmpty() ? evidence : evidence + "; use " + cure;
    }
}
