package org.stcs.tools.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The time of one measurement, after a warm-up that lasts until the JIT compiler has let go of its core. For one thread. */
final class Period {
    /** A shorter measurement only shows that a benchmark runs, and skips any long warm-up. */
    static final long SHORT_NANOS = 200_000_000;

    private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

    /** In units of the measured time. */
    private static final int LONGEST_WARM_UP = 3;

    private final long nanos;
    private final long startNanos = System.nanoTime();
    private long lookedNanos = startNanos;
    private long compilingMillis = compilingMillis();
    private boolean counts;

    Period(long measuredNanos) {
        nanos = measuredNanos;
    }

    static long compilingMillis() {
        return COMPILER == null || !COMPILER.isCompilationTimeMonitoringSupported()
                ? 0
                : COMPILER.getTotalCompilationTime();
    }

    /** Whether the warm-up is over. */
    boolean counts() {
        long nowNanos = System.nanoTime();
        if (!counts && nowNanos - lookedNanos > nanos / 4) {
            long before = compilingMillis;
            compilingMillis = compilingMillis();
            lookedNanos = nowNanos;
            counts = compilingMillis == before || nowNanos - startNanos > LONGEST_WARM_UP * nanos;
        }
        return counts;
    }

    boolean goesOn() {
        return !counts() || System.nanoTime() - lookedNanos < nanos;
    }
}
