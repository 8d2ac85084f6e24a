package org.stcs.tools.timing;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A warm-up, followed by the time in which results count. The warm-up lasts until the JIT compiler has been idle for a quarter of
 * the measured time, since a busy compiler takes a core from the work. Only one thread may use a window.
 */
public final class MeasurementWindow {
    /** A shorter measurement only shows that a benchmark runs, so it skips any long warm-up. */
    public static final long SHORT_NANOS = 200_000_000;

    private static final @Nullable CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

    /** The warm-up ends after this many times the measured time, even if the compiler is still busy. */
    private static final int LONGEST_WARM_UP = 3;

    /** One repetition of a measurement. */
    @FunctionalInterface
    public interface Repetition<T, E extends Exception> {
        T run() throws E;
    }

    private final long nanos;
    private final long startNanos = System.nanoTime();
    private long checkedNanos = startNanos;
    private long compilingMillis = compilingMillis();
    private boolean warmedUp;

    public MeasurementWindow(long measuredNanos) {
        nanos = measuredNanos;
    }

    /** Returns the results of the repetitions that began after the warm-up. There is at least one. */
    public static <T, E extends Exception> List<T> repeat(long measuredNanos, Repetition<T, E> repetition) throws E {
        List<T> results = new ArrayList<>();
        for (MeasurementWindow window = new MeasurementWindow(measuredNanos); results.isEmpty() || window.isOpen(); ) {
            boolean counts = window.isWarmedUp();
            T result = repetition.run();
            if (counts) {
                results.add(result);
            }
        }
        return results;
    }

    /** Returns how long the JIT compiler has worked since the JVM started. With {@code -Xint} there is none, and this is 0. */
    public static long compilingMillis() {
        return COMPILER == null ? 0 : COMPILER.getTotalCompilationTime();
    }

    public boolean isWarmedUp() {
        long nowNanos = System.nanoTime();
        if (!warmedUp && nowNanos - checkedNanos > nanos / 4) {
            long before = compilingMillis;
            compilingMillis = compilingMillis();
            checkedNanos = nowNanos;
            warmedUp = compilingMillis == before || nowNanos - startNanos > LONGEST_WARM_UP * nanos;
        }
        return warmedUp;
    }

    /** Tells whether the warm-up or the measured time is still running. */
    public boolean isOpen() {
        return !isWarmedUp() || System.nanoTime() - checkedNanos < nanos;
    }
}
