package org.stcs.receiver;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** Waits for a condition, which is checked on the test's own thread. */
public final class Await {
    /** Only a test that hangs reaches this, however busy the machine is. */
    private static final Duration LIMIT = Duration.ofMinutes(5);

    private Await() {}

    /** {@code what} names the condition if it never holds. */
    public static void until(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .atMost(LIMIT)
                .until(condition);
    }
}
