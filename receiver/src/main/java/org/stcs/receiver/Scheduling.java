package org.stcs.receiver;

import java.util.List;
import java.util.OptionalInt;
import org.stcs.annotation.Internal;

/**
 * Where a pipeline's threads run, how they wait, and how long one block may take.
 *
 * @param cpus none, or one for each worker, and perhaps one more for the source
 * @param budgetNanos after this long on a block, no further iteration begins
 * @hidden
 */
@Internal
public record Scheduling(Idle idle, List<Integer> cpus, long budgetNanos) {
    public static final long NO_BUDGET = Long.MAX_VALUE;
    public static final Scheduling USUAL = new Scheduling(Idle.AUTO, List.of(), NO_BUDGET);

    /**
     * What a worker does while it has no slot.
     *
     * @hidden
     */
    @Internal
    public enum Idle {
        /** Spins while slots keep coming, if there is a core to spare, and otherwise sleeps. */
        AUTO,
        SPIN,
        YIELD,
        SLEEP
    }

    public Scheduling {
        cpus = List.copyOf(cpus);
    }

    /** The workers come first, and then the source. */
    OptionalInt cpu(int thread) {
        return thread < cpus.size() ? OptionalInt.of(cpus.get(thread)) : OptionalInt.empty();
    }
}
