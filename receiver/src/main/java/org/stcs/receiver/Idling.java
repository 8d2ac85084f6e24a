package org.stcs.receiver;

import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.stcs.estimator.EstimatorSettings;

/** How each kind of thread waits. */
final class Idling {
    /**
     * A worker is woken only for a block's last rows. It wakes this often by itself, to notice reordered slots and
     * time-outs.
     */
    static final long WORKER_SLEEP_NANOS = 100_000;

    /** A consumer is woken for all its work, so it can sleep for long. */
    static final long CONSUMER_SLEEP_NANOS = 1_000_000_000;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** About a millisecond of spinning: longer than the gap between slots at any real-time rate. */
    private static final long SPINS_BETWEEN_SLOTS = 15_000;

    private static final long SHORTEST_PARK_NANOS = 1_000;
    private static final long LONGEST_PARK_NANOS = 250_000;

    private Idling() {}

    /** By default a worker spins only if it is pinned to a CPU, or if a core remains for the other threads. */
    static IdleStrategy estimator(Scheduling scheduling, int workers, EstimatorSettings settings, Sleeper sleeper) {
        boolean coreToSpare = CORES > workers || !scheduling.cpus().isEmpty();
        return switch (scheduling.idle()) {
            case AUTO -> new VectorSpin(settings, coreToSpare ? SPINS_BETWEEN_SLOTS : 0, sleeper);
            case SPIN -> new VectorSpin(settings, Long.MAX_VALUE, sleeper);
            case YIELD -> new YieldingIdleStrategy();
            case SLEEP -> sleeper;
        };
    }

    /** For a worker that finds a queue full. Never spins. */
    static IdleStrategy forRoom() {
        return new BackoffIdleStrategy(0, 0, SHORTEST_PARK_NANOS, LONGEST_PARK_NANOS);
    }
}
