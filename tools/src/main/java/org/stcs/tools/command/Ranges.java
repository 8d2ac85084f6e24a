package org.stcs.tools.command;

import static org.stcs.tools.report.Numbers.plain;

/** Options that take a number between two limits. */
final class Ranges {
    private Ranges() {}

    /** Returns the value if it is within the limits. NaN is always refused. */
    static double within(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(option + " must be from " + plain(least) + " to " + plain(most));
        }
        return value;
    }
}
