package org.stcs.receiver.jvm;

import java.util.BitSet;
import java.util.OptionalInt;
import net.openhft.affinity.Affinity;
import org.jspecify.annotations.Nullable;

/**
 * Pins the calling thread to one CPU, until that thread calls {@link #close}. Threads that it starts meanwhile inherit
 * the CPU. The library's {@code AffinityLock} is not used, because it keeps lock files and chooses CPUs by itself.
 *
 * <p>Users are promised that {@code --pin} refuses a CPU that cannot be used. The library can fail silently, so the
 * affinity is read back after it is set.
 */
public final class Pinning implements AutoCloseable {
    /** The size of the C library's CPU set. */
    private static final int MAX_CPUS = 1024;

    private final @Nullable BitSet before;

    private Pinning(@Nullable BitSet before) {
        this.before = before;
    }

    /**
     * If no CPU is given, this does nothing and loads no native code.
     *
     * @throws IllegalArgumentException if the system does not move the thread there
     */
    public static Pinning to(OptionalInt cpu) {
        if (cpu.isEmpty()) {
            return new Pinning(null);
        }
        // On a system without thread affinity, the library returns an empty set and does not throw.
        BitSet before = Affinity.getAffinity();
        if (before.isEmpty()) {
            throw new IllegalArgumentException("threads cannot be pinned on this system");
        }
        if (!moves(cpu.getAsInt())) {
            Affinity.setAffinity(before);
            throw new IllegalArgumentException(
                    "CPU " + cpu.getAsInt() + " is absent or forbidden; this process runs on " + before);
        }
        return new Pinning(before);
    }

    private static boolean moves(int cpu) {
        if (cpu < 0 || cpu >= MAX_CPUS) {
            return false;
        }
        try {
            Affinity.setAffinity(cpu);
        } catch (IllegalStateException refused) {
            return false;
        }
        BitSet now = Affinity.getAffinity();
        return now.cardinality() == 1 && now.get(cpu);
    }

    @Override
    public void close() {
        if (before != null) {
            Affinity.setAffinity(before);
        }
    }
}
