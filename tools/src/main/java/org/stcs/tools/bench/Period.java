package org.stcs.tools.bench;

/** The time of one measurement, whose first third only warms up. */
final class Period {
    private final long startNanos = System.nanoTime();
    private final long nanos;

    Period(long measuredNanos) {
        nanos = measuredNanos;
    }

    boolean counts() {
        return System.nanoTime() - startNanos > nanos / 2;
    }

    boolean goesOn() {
        return System.nanoTime() - startNanos < nanos + nanos / 2;
    }
}
