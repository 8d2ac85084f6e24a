package org.stcs.estimator.paths;

/** Tells measured values from chance. */
final class Chance {
    private Chance() {}

    /** Zero up to what chance can give, and from there rising smoothly towards the value itself. */
    static double beyond(double value, double chance) {
        return value > chance ? value - chance * chance / value : 0;
    }
}
