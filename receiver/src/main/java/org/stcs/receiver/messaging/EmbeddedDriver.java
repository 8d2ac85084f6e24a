package org.stcs.receiver.messaging;

import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.LogBufferDescriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.jvm.DriverCleanup;

/** A media driver on one thread of this process, which leaves no files behind. */
final class EmbeddedDriver implements AutoCloseable {
    /** A process on either side may be suspended for this long and keep its connections. Aeron's default is 10 s. */
    static final long SUSPENSION_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final long SHORT_LIVENESS_NANOS = TimeUnit.SECONDS.toNanos(2);

    /**
     * A subscriber that was paused repeats its retransmission request every 10 ms. Aeron would answer each with four
     * windows to every subscriber, which on a busy host takes longer than that, so nothing new would be sent. A driver
     * with several subscribers instead sends one window, and ignores the same request for this long.
     */
    private static final long GROUP_RETRANSMIT_LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /**
     * The driver's timer interval. Disconnecting a slow subscriber takes four intervals, and must be over before the
     * others are delayed.
     */
    private static final long TIMER_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /**
     * The driver's longest sleep. It is longer for shared memory, where the driver only updates flow-control limits,
     * than for UDP, where it sends the messages.
     */
    private static final long IPC_PARK_NANOS = 500_000;

    private static final long UDP_PARK_NANOS = 50_000;

    /** A shutdown hook is needed, because Ctrl-C runs no finally block. */
    private final Thread hook = new Thread(this::release);

    private final AeronErrors errors;
    private @Nullable Path directory;
    private @Nullable DriverCleanup cleanup;
    private @Nullable MediaDriver driver;

    /**
     * @param group whether it publishes to several drivers
     * @param errors receives the driver's errors, which Aeron itself logs only to a file that is deleted with the
     *     directory
     */
    EmbeddedDriver(boolean ipc, boolean group, long termBytes, AeronErrors errors) throws IOException {
        this.errors = errors;
        try {
            launch(ipc, group, termBytes);
        } catch (IOException | RuntimeException failed) {
            close();
            throw new IOException("cannot start Aeron's media driver: " + AeronUri.cause(failed), failed);
        }
    }

    /**
     * The shutdown hook waits for this method, since a driver that is still starting would recreate its deleted
     * directory.
     */
    private synchronized void launch(boolean ipc, boolean group, long termBytes) throws IOException {
        Runtime.getRuntime().addShutdownHook(hook);
        directory = DriverDirectories.create(ipc, LogBufferDescriptor.PARTITION_COUNT * termBytes);
        cleanup = new DriverCleanup(directory);
        MediaDriver.Context context = context(ipc);
        if (group) {
            context.retransmitUnicastLingerNs(GROUP_RETRANSMIT_LINGER_NANOS)
                    .multicastFlowControlRetransmitReceiverWindowMultiple(1);
        }
        driver = MediaDriver.launch(context.errorHandler(this::onError).aeronDirectoryName(path().toString()));
    }

    private void onError(Throwable error) {
        if (!(error instanceof AeronException known && known.category() == AeronException.Category.WARN)) {
            errors.ofDriver(error);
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
                .clientLivenessTimeoutNs(SUSPENSION_NANOS)
                .imageLivenessTimeoutNs(SUSPENSION_NANOS)
                // Exclusive publications do not use this, but Aeron requires it to exceed the client liveness time-out.
                .publicationUnblockTimeoutNs(2 * SUSPENSION_NANOS)
                .publicationLingerTimeoutNs(TimeUnit.MILLISECONDS.toNanos(500));
    }

    synchronized Path path() {
        return DriverDirectories.driverIn(Objects.requireNonNull(directory));
    }

    /**
     * An abandoned image keeps its buffers for the liveness time-out, which the driver reads as it makes each image. A
     * subscriber that is overrun again and again would otherwise fill shared memory.
     */
    void freeImagesSooner() {
        runningContext().imageLivenessTimeoutNs(SHORT_LIVENESS_NANOS);
    }

    /**
     * Adds a publication that goes on sending to a suspended subscriber. Other publications count that subscriber as
     * gone after Aeron's usual time-out, so that nobody waits for it. The driver reads the setting as it makes each
     * publication.
     */
    <T> T addOutlastingSuspension(Supplier<T> add) {
        MediaDriver.Context context = runningContext();
        long usualNanos = context.publicationConnectionTimeoutNs();
        context.publicationConnectionTimeoutNs(SUSPENSION_NANOS);
        try {
            return add.get();
        } finally {
            context.publicationConnectionTimeoutNs(usualNanos);
        }
    }

    private synchronized MediaDriver.Context runningContext() {
        return Objects.requireNonNull(driver).context();
    }

    /** The driver stops first, so that it makes no file meanwhile and its clients learn at once that it has gone. */
    private synchronized void release() {
        try {
            CloseHelper.close(driver);
        } finally {
            if (directory != null) {
                IoUtil.delete(directory.toFile(), true);
            }
            CloseHelper.close(cleanup);
        }
    }

    @Override
    public void close() {
        release();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook will run, but everything is already released.
        }
    }
}
