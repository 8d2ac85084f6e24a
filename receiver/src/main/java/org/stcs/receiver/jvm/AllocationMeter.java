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

    private long first;
    private long last;
    private long samples;

    /** All that the calling thread has allocated, or zero if the JVM does not count. */
    public static long allocatedBytes() {
        return THREADS == null ? 0 : THREADS.getCurrentThreadAllocatedBytes();
    }

    public void sample() {
        last = allocatedBytes();
        if (samples++ == 0) {
            first = last;
        }
    }

    /** NaN if the JVM does not count. */
    public double bytesPerInterval() {
        return THREADS == null ? Double.NaN : (double) (last - first) / Math.max(samples - 1, 1);
    }
}
