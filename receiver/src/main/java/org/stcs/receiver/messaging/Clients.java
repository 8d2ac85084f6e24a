package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.AgentTerminationException;

/** Connects to media drivers. */
final class Clients {
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

    private Clients() {}

    /**
     * A client that has lost its driver closes itself, where Aeron's own handler would end the process. It then unmaps its
     * buffers from its own thread, so it is made to linger: to touch them afterwards would crash the JVM.
     */
    static Aeron connect(Path driver) throws ChannelException {
        if (!DriverDirectories.isActive(driver)) {
            throw new ChannelException(driver + ": no Aeron media driver is running there");
        }
        Aeron.Context context = new Aeron.Context();
        context.aeronDirectoryName(driver.toString())
                .threadFactory(Clients::daemon)
                .errorHandler(error -> {
                    if (error instanceof AgentTerminationException) {
                        context.closeLingerDurationNs(LINGER_NANOS);
                    }
                });
        try {
            return Aeron.connect(context);
        } catch (RuntimeException refused) {
            throw new ChannelException(driver, refused);
        }
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    }
}
