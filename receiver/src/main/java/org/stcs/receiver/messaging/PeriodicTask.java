package org.stcs.receiver.messaging;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.SleepingMillisIdleStrategy;

/** Runs a task again and again on a thread of its own, where it may wait without holding up any message. */
final class PeriodicTask implements AutoCloseable {
    private static final int CLOSE_RETRY_MILLIS = 200;

    private final AgentRunner runner;

    PeriodicTask(int periodMillis, Runnable task) {
        Agent agent = new Agent() {
            @Override
            public int doWork() {
                task.run();
                return 0;
            }

            @Override
            public String roleName() {
                return "stcs-aeron-periodic";
            }
        };
        runner = new AgentRunner(
                new SleepingMillisIdleStrategy(periodMillis),
                failed -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(periodMillis)),
                null,
                agent);
        AgentRunner.startOnThread(runner, Clients::daemon);
    }

    /** Interrupts a task that waits for a dead driver. Agrona would let it wait five seconds, and print a complaint. */
    @Override
    public void close() {
        runner.close(CLOSE_RETRY_MILLIS, stuck -> {});
    }
}
