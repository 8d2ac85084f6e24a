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

    /** Who runs the media driver. This sets how long a client tolerates a missing heartbeat. */
    enum Owner {
        /** An external driver may restart, which the client must notice. */
        EXTERNAL(new CommonContext().driverTimeoutMs()),

        THIS_PROCESS(TimeUnit.NANOSECONDS.toMillis(EmbeddedDriver.SUSPENSION_NANOS)),

        /**
         * A publisher's buffers must stay readable after its driver has stopped. A stopped driver's heartbeat reads as
         * 1970, so the time-out must reach back further than that.
         */
        A_PUBLISHER(TimeUnit.DAYS.toMillis(200 * 365));

        private final long timeoutMillis;

        Owner(long timeoutMillis) {
            this.timeoutMillis = timeoutMillis;
        }
    }

    private Clients() {}

    /**
     * Connects a client. If it loses its driver, the client closes itself, where Aeron's default handler would end the
     * process. It then lingers before its own thread unmaps the buffers, because reading unmapped buffers would crash
     * the JVM.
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
                // Only a reader whose buffer was overwritten gets these errors. Its loss shows in the sequence numbers.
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
