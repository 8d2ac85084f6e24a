package org.stcs.receiver.jvm;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Measures what one thread allocates between its samples, and allocates nothing itself. */
public final class AllocationMeter {
    private static final @Nullable ThreadMXBean THREADS =
            ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                            && bean.isThreadAllocatedMemorySupported()
                            && bean.isThreadAllocatedMemoryEnabled()
                    ? bean
                    : null;

    /** Empirical: enough blocks for the kernels that do not run on every one. */
    private static final int CLEAN_INTERVALS = 100;

    private boolean awaitsCompilation;
    private long first;
    private long last;
    private long samples;
    private int cleanIntervals;

    /**
     * A meter for code that had no warm-up. It counts from the first 100 consecutive intervals that allocate nothing.
     * If there is no such run, it counts every interval.
     */
    public static AllocationMeter onceCompiled() {
        AllocationMeter meter = new AllocationMeter();
        meter.awaitsCompilation = true;
        return meter;
    }

    /** The bytes that the calling thread has allocated so far, or zero if the JVM does not count them. */
    public static long allocatedBytes() {
        return THREADS == null ? 0 : THREADS.getCurrentThreadAllocatedBytes();
    }

    public void sample() {
        long now = allocatedBytes();
        if (samples++ == 0) {
            first = now;
        } else if (awaitsCompilation) {
            cleanIntervals = now == last ? cleanIntervals + 1 : 0;
            if (cleanIntervals == CLEAN_INTERVALS) {
                awaitsCompilation = false;
                first = now;
                samples = CLEAN_INTERVALS + 1;
            }
        }
        last = now;
    }

    /** The mean allocation between two samples, or NaN if the JVM does not count it. */
    public double bytesPerInterval() {
        return THREADS == null ? Double.NaN : (double) (last - first) / Math.max(samples - 1, 1);
    }
}
