package org.stcs.receiver.messaging;

import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.logbuffer.LogBufferDescriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
import org.agrona.concurrent.BackoffIdleStrategy;

/** A media driver on one thread of this process, which leaves no files behind. */
final class EmbeddedDriver implements AutoCloseable {
    /** A subscriber that falls behind must be cut loose before the others feel it, which takes four of these. */
    private static final long TIMER_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** In shared memory the driver only moves limits, but over UDP it carries the messages. */
    private static final long IPC_PARK_NANOS = 500_000;

    private static final long UDP_PARK_NANOS = 50_000;

    private final Path directory;
    private final MediaDriver driver;
    private final Thread cleanUp;

    EmbeddedDriver(boolean ipc, long termBytes) throws IOException {
        Path made = DriverDirectories.create(ipc, LogBufferDescriptor.PARTITION_COUNT * termBytes);
        directory = made;
        // Ctrl-C runs no finally block.
        cleanUp = new Thread(() -> IoUtil.delete(made.toFile(), true));
        Runtime.getRuntime().addShutdownHook(cleanUp);
        try {
            driver = MediaDriver.launch(context(ipc).aeronDirectoryName(path().toString()));
        } catch (RuntimeException failed) {
            throw new IOException(
                    "cannot start Aeron's media driver in " + made + ": " + Channel.cause(failed), failed);
        }
    }

    private static MediaDriver.Context context(boolean ipc) {
        return new MediaDriver.Context()
                .threadingMode(ThreadingMode.SHARED)
                .sharedThreadFactory(Clients::daemon)
                .sharedIdleStrategy(
                        new BackoffIdleStrategy(0, 0, UDP_PARK_NANOS / 4, ipc ? IPC_PARK_NANOS : UDP_PARK_NANOS))
                .asyncTaskExecutorThreads(0)
                .termBufferSparseFile(true)
                .lowStorageWarningThreshold(0)
                .timerIntervalNs(TIMER_NANOS)
                .untetheredWindowLimitTimeoutNs(TIMER_NANOS + 1)
                .untetheredLingerTimeoutNs(TIMER_NANOS + 1)
                // A paused subscriber may still write to the counter that it has lost.
                .counterFreeToReuseTimeoutNs(TimeUnit.MINUTES.toNanos(1))
                // Until then, a UDP subscriber that was overrun waits for what will never be sent again.
                .imageLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(2))
                .publicationLingerTimeoutNs(TimeUnit.MILLISECONDS.toNanos(500));
    }

    Path path() {
        return DriverDirectories.driverIn(directory);
    }

    @Override
    public void close() {
        try {
            driver.close();
        } finally {
            IoUtil.delete(directory.toFile(), true);
            try {
                Runtime.getRuntime().removeShutdownHook(cleanUp);
            } catch (IllegalStateException alreadyShuttingDown) {
                // The hook finds nothing left to do.
            }
        }
    }
}
