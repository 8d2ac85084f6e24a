package org.stcs.receiver;

import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.stcs.estimator.EstimatorSettings;

/** How each kind of thread waits. Nobody is ever woken, because waking a thread costs the waker a system call. */
final class Idling {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** About a millisecond of spinning: longer than the gap between slots at any real-time rate. */
    private static final long SPINS_BETWEEN_SLOTS = 15_000;

    private static final long SHORTEST_PARK_NANOS = 1_000;
    private static final long ESTIMATOR_PARK_NANOS = 100_000;
    private static final long BYSTANDER_PARK_NANOS = 250_000;

    private Idling() {}

    /** Left to itself, a worker spins only on a CPU of its own, or if that leaves a core for everyone else. */
    static IdleStrategy estimator(Scheduling scheduling, int workers, EstimatorSettings settings) {
        boolean coreToSpare = CORES > workers || !scheduling.cpus().isEmpty();
        return switch (scheduling.idle()) {
            case AUTO -> new WarmSpin(settings, coreToSpare ? SPINS_BETWEEN_SLOTS : 0, sleeping());
            case SPIN -> new WarmSpin(settings, Long.MAX_VALUE, sleeping());
            case YIELD -> new YieldingIdleStrategy();
            case SLEEP -> sleeping();
        };
    }

    private static IdleStrategy sleeping() {
        return new BackoffIdleStrategy(0, 0, SHORTEST_PARK_NANOS, ESTIMATOR_PARK_NANOS);
    }

    /** For a source that finds the ring full. Each time it wakes it may take a worker's core, and their ring is long. */
    static IdleStrategy source(int workers) {
        return workers == 1 ? bystander() : new SleepingIdleStrategy(2 * BYSTANDER_PARK_NANOS);
    }

    /** For consumers, and for a worker that finds a queue full. Never spins. */
    static IdleStrategy bystander() {
        return new BackoffIdleStrategy(0, 0, SHORTEST_PARK_NANOS, BYSTANDER_PARK_NANOS);
    }
}
