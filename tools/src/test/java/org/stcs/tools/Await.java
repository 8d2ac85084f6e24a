package org.stcs.tools;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** Waits for a condition, which is checked on the test's own thread. */
final class Await {
    /** Only a test that hangs reaches this, however busy the machine is. */
    static final Duration LIMIT = Duration.ofMinutes(5);

    private Await() {}

    /** {@code what} names the condition if it never holds. */
    static void until(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(LIMIT)
                .until(condition);
    }
}
