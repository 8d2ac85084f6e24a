package org.stcs.tools.bench;

/** Work that can be repeated for ever. {@code stcs bench} and the JMH benchmarks time the same ones. */
@FunctionalInterface
public interface Job {
    /** Returns something of the result, so that the compiler cannot leave the work out. */
    double run();
}
