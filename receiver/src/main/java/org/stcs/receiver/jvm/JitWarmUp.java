package org.stcs.receiver.jvm;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Repeats work until the JIT compiler has compiled it. Until then, vector code is a hundred times slower and allocates,
 * so the warm-up ends when allocation stops. Limits are in the thread's CPU time, so that a busy machine does not cut
 * the warm-up short.
 */
public final class JitWarmUp {
    /** Prints a warning on standard error, for callers that have no listener. */
    public static final Consumer<String> STANDARD_ERROR = line -> System.err.println("stcs: warning: " + line);

    /** The warm-up ends after this many consecutive clean rounds. A round is clean if it allocates nothing. */
    public static final int CLEAN_ROUNDS = 10;

    /** Overrides the time limit, so that a test can make the warm-up give up. */
    private static final String LIMIT_PROPERTY = "stcs.warmup.limit.ms";

    /** The compiler counts as idle if it works for at most this long within {@link #QUIET_NANOS}. */
    private static final long QUIET_COMPILING_MILLIS = 60;

    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final String subject;
    private final boolean scalar;
    private final long limitMillis;

    /**
     * @param subject what a warning names, such as "estimator"
     * @param scalar whether the scalar kernels run. They are quick from the start, and at some sizes their FFT never
     *     stops allocating, so every round counts as clean.
     */
    public JitWarmUp(String subject, boolean scalar, int limitSeconds) {
        this.subject = subject;
        this.scalar = scalar;
        limitMillis = Long.getLong(LIMIT_PROPERTY, TimeUnit.SECONDS.toMillis(limitSeconds));
    }

    /**
     * Returns a warning if the time ran out while the work still allocated.
     *
     * @param cleanAtOnce how many clean rounds are enough if no round after the first allocates
     */
    public Optional<String> repeat(Runnable work, int cleanAtOnce) {
        long deadline = cpuNanos() + TimeUnit.MILLISECONDS.toNanos(limitMillis);
        int wanted = cleanAtOnce;
        int cleanRounds = 0;
        for (int round = 0; cleanRounds < wanted && cpuNanos() < deadline; round++) {
            long before = AllocationMeter.allocatedBytes();
            work.run();
            cleanRounds = scalar || AllocationMeter.allocatedBytes() == before ? cleanRounds + 1 : 0;
            // A first round may fill buffers. If the next is clean, an earlier run has compiled this code.
            wanted = round > 0 && cleanRounds == 0 ? CLEAN_ROUNDS : wanted;
        }
        return cleanRounds > 0
                ? Optional.empty()
                : Optional.of(
                        "the " + subject + "'s warm-up gave up after " + limitMillis
                                + " ms with its code still allocating, so it starts slowly; if that lasts, check the JVM options");
    }

    /** Repeats work until the JIT compiler has little left to do, within limits of time. A busy compiler takes a core from the pipeline. */
    public static void settle(Runnable work, long leastNanos, long mostNanos) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long end = cpuNanos() + mostNanos;
        repeatFor(work, leastNanos - QUIET_NANOS);
        long before;
        do {
            before = compiler == null ? 0 : compiler.getTotalCompilationTime();
            repeatFor(work, QUIET_NANOS);
        } while (compiler != null
                && compiler.getTotalCompilationTime() - before > QUIET_COMPILING_MILLIS
                && cpuNanos() < end);
    }

    private static void repeatFor(Runnable work, long nanos) {
        long end = cpuNanos() + nanos;
        while (cpuNanos() < end) {
            work.run();
        }
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
