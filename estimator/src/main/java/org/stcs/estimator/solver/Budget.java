package org.stcs.estimator.solver;

/** The time allowed for a block. The estimator reads no clock, so whoever has one answers. */
@FunctionalInterface
public interface Budget {
    Budget UNLIMITED = () -> false;

    /** Asked only where another iteration would follow. If true, the estimate so far is the result. */
    boolean isSpent();
}
