package org.stcs.estimator.solver;

import java.util.OptionalInt;

/**
 * How blocks lie in time, and what is asked of the estimate there.
 *
 * @param blockPeriod from one block's start to the next one's, in slots, if the link states it
 * @param horizon how many blocks ahead the channel is wanted
 * @param offsetCorrection whether to remove a carrier offset
 */
public record Timing(OptionalInt blockPeriod, int horizon, boolean offsetCorrection) {
    static final Timing PLAIN = new Timing(OptionalInt.empty(), 0, false);
}
