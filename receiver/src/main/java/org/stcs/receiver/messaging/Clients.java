package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.SleepingMillisIdleStrategy;

/** Connects to media drivers. */
final class Clients {
    /** How often lost connections are looked at, and new publishers looked for. */
    private static final long UPKEEP_MILLIS = 50;

    private Clients() {}

    /** A client that has lost its driver closes itself. Aeron's own handler would end the process. */
    static Aeron connect(Path driver) throws ChannelException {
        if (!DriverDirectories.isActive(driver)) {
            throw new ChannelException(driver + ": no Aeron media driver is running there");
        }
        try {
            return Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(driver.toString())
                    .threadFactory(Clients::daemon)
                    .errorHandler(lost -> {}));
        } catch (RuntimeException refused) {
            throw new ChannelException(driver, refused);
        }
    }

    /** Runs a task again and again on a thread of its own, where it may wait without holding up any message. */
    static AgentRunner upkeep(Runnable task) {
        Agent agent = new Agent() {
            @Override
            public int doWork() {
                task.run();
                return 0;
            }

            @Override
            public String roleName() {
                return "stcs-aeron-upkeep";
            }
        };
        AgentRunner runner = new AgentRunner(
                new SleepingMillisIdleStrategy(UPKEEP_MILLIS),
                failed -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(UPKEEP_MILLIS)),
                null,
                agent);
        AgentRunner.startOnThread(runner, Clients::daemon);
        return runner;
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    }
}
