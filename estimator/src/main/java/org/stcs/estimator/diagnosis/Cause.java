package org.stcs.estimator.diagnosis;

import java.util.Optional;

/**
 * Why estimates are likely to be poor.
 *
 * @param advice one sentence, in words that may change
 */
public record Cause(Kind kind, String advice) {
    /** The JSON summary gives these names in lower case. */
    public enum Kind {
        LOW_SNR,
        TOO_FEW_PILOTS,
        NOT_SPARSE,
        WRONG_PILOT_SEED,
        MOTION,
        CONJUGATED,
        MISALIGNED,
        BYTE_ORDER,
        RANDOM_PHASE,
        TWO_SENDERS,
        UNKNOWN
    }

    /** The cause that a finding implies. Empty if estimates are still usable despite that finding. */
    public static Optional<Cause> of(Finding finding) {
        return Optional.ofNullable(
                switch (finding.kind()) {
                    case WRONG_PILOTS -> new Cause(Kind.WRONG_PILOT_SEED, "the wrong pilots");
                    case CONJUGATED -> new Cause(Kind.CONJUGATED, "conjugated samples or pilots");
                    case MISALIGNED -> new Cause(Kind.MISALIGNED, "slots that are out of step");
                    case BYTE_ORDER -> new Cause(Kind.BYTE_ORDER, "the wrong byte order");
                    case RANDOM_PHASE -> new Cause(Kind.RANDOM_PHASE, "a random phase in each slot");
                    case TWO_SENDERS -> new Cause(Kind.TWO_SENDERS, "two senders on one stream id");
                    default -> null;
                });
    }
}
