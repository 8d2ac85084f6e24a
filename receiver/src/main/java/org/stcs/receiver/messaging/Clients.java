package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import io.aeron.CommonContext;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentTerminationException;

/** Connects to media drivers. */
final class Clients {
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long CONNECT_MILLIS = 3000;

    /** Whose driver it is, which sets how long a client outlasts its silence. */
    enum Owner {
        /** It may be started again, which the client must notice. */
        EXTERNAL(new CommonContext().driverTimeoutMs()),

        THIS_PROCESS(TimeUnit.NANOSECONDS.toMillis(EmbeddedDriver.SUSPENSION_NANOS)),

        /**
         * Its buffers are still to be read after it has stopped. A stopped driver's heartbeat reads as 1970, so the
         * time-out must reach back further than that.
         */
        A_PUBLISHER(TimeUnit.DAYS.toMillis(200 * 365));

        private final long timeoutMillis;

        Owner(long timeoutMillis) {
            this.timeoutMillis = timeoutMillis;
        }
    }

    private Clients() {}

    /**
     * A client that has lost its driver closes itself, where Aeron's own handler would end the process. It then unmaps its
     * buffers from its own thread, so it is made to linger: to touch them afterwards would crash the JVM.
     *
     * @param preTouch whether to map every page of a buffer at once, so that no message waits for a page fault
     */
    static Aeron connect(Path driver, Owner owner, boolean preTouch, ErrorHandler onError) throws AeronSetupException {
        if (!DriverDirectories.isActive(driver)) {
            throw new AeronSetupException(driver + ": no Aeron media driver is running there");
        }
        Aeron.Context context = new Aeron.Context() {
            // One setting limits both the wait to connect, which is made here, and the driver's silence afterwards.
            @Override
            public Aeron.Context conclude() {
                return super.conclude().driverTimeoutMs(owner.timeoutMillis);
            }
        };
        context.aeronDirectoryName(driver.toString())
                .threadFactory(Clients::daemon)
                .preTouchMappedMemory(preTouch)
                .driverTimeoutMs(CONNECT_MILLIS)
                // Only a reader whose buffer was overwritten meets these. What it lost shows in the sequence numbers.
                .subscriberErrorHandler(lapped -> {})
                .errorHandler(error -> {
                    if (error instanceof AgentTerminationException) {
                        context.closeLingerDurationNs(LINGER_NANOS);
                    } else if (!Thread.currentThread().isInterrupted()) {
                        onError.onError(error);
                    }
                });
        try {
            return Aeron.connect(context);
        } catch (RuntimeException refused) {
            throw new AeronSetupException(driver, refused);
        }
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    }
}
