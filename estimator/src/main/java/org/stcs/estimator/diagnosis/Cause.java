package org.stcs.estimator.diagnosis;

/**
 * Why estimates are likely to be poor.
 *
 * @param advice one sentence, in words that may change
 */
public record Cause(Kind kind, String advice) {
    /** Their names, in lower case, stand in the JSON summary. */
    public enum Kind {
        LOW_SNR,
        TOO_FEW_PILOTS,
        NOT_SPARSE,
        ARRAY_NOT_CALIBRATED,
        WRONG_PILOT_SEED,
        MOTION
    }
}
