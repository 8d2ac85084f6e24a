package org.stcs.tools.timing;

/** Work that can be repeated for as long as it is timed. */
@FunctionalInterface
public interface Job {
    /** Returns a number that depends on the work, so that the JIT compiler cannot remove it. */
    double run();
}
