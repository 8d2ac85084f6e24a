package org.stcs.replay.journal;

import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.core.Jvm;
import net.openhft.chronicle.core.time.TimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.receiver.wire.sender.Address;

/** Appends records to a new journal, for as long as its disk has room. */
final class JournalWriter implements Closeable {
    /**
     * Recording stops when less space than this is free. The queue is memory-mapped, so a full disk would crash the
     * JVM.
     */
    static final long RESERVE_BYTES = 32L << 20;

    private static final long BYTES_BETWEEN_CHECKS = 1 << 20;

    private static final long SOURCE_PERIOD_NANOS = 100_000_000;

    /** The queue's files grow by this much at a time. */
    private static final int CHUNK_BYTES = 4 << 20;

    static {
        // The product never contacts outside hosts. Chronicle reads these properties when its classes load.
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
        // Silence Chronicle's logging. Its errors are also thrown, and Recorder reports them in one line.
        Jvm.setExceptionHandlers(null, null, null, null);
    }

    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final LongSupplier freeBytes;
    private final JournalRecord record = new JournalRecord();
    private final Bytes<byte[]> excerpt = Bytes.wrapForRead(record.bytes);
    private final Path directory;

    /** The number of datagrams written to each earlier file. */
    private final Map<Path, Long> earlierFiles = new HashMap<>();

    private final Address source = new Address();
    private final UnsafeBuffer sourceBytes = new UnsafeBuffer(new byte[Address.BYTES]);
    private long sourceNanos;
    private Path file;
    private int cycle;
    private long datagramsInFile;
    private long uncheckedBytes;

    /** One thread may make the writer, and another one use it. The wall clock only decides when a new file begins. */
    JournalWriter(Path directory, LongSupplier freeBytes, TimeProvider wallClock) {
        this.directory = directory;
        this.freeBytes = freeBytes;
        queue = SingleChronicleQueueBuilder.binary(directory)
                .rollCycle(RollCycles.FAST_HOURLY)
                .timeProvider(monotonic(wallClock))
                .blockSize(CHUNK_BYTES)
                .build();
        appender = queue.createAppender();
        record.setCount(JournalRecord.BEGIN, 0, 0);
        append();
        cycle = appender.cycle();
        file = appender.currentFile().toPath();
        appender.singleThreadedCheckReset();
        excerpt.singleThreadedCheckReset();
    }

    /**
     * Keeps the clock from going backwards. Chronicle would otherwise write to an earlier hour's file, which is either
     * sealed or replayed out of order.
     */
    private static TimeProvider monotonic(TimeProvider wallClock) {
        AtomicLong latestMillis = new AtomicLong();
        return () -> latestMillis.accumulateAndGet(wallClock.currentTimeMillis(), Math::max);
    }

    /** Records the source of the next datagram, if it has changed. */
    void writeSource(long arrivalNanos, Address from) {
        // Also repeat it periodically, in case the previous source record is damaged or its file is deleted.
        if (!from.equals(source) || (from.isKnown() && arrivalNanos - sourceNanos > SOURCE_PERIOD_NANOS)) {
            source.set(from).write(sourceBytes, 0);
            sourceNanos = arrivalNanos;
            record.set(JournalRecord.SOURCE, arrivalNanos, sourceBytes, 0, Address.BYTES);
            append();
        }
    }

    /** Returns false, and writes nothing, if the disk is nearly full. */
    boolean writeDatagram(long arrivalNanos, DirectBuffer bytes, int offset, int length) {
        if (uncheckedBytes >= BYTES_BETWEEN_CHECKS) {
            if (freeBytes.getAsLong() < RESERVE_BYTES) {
                return false;
            }
            uncheckedBytes = 0;
        }
        record.set(JournalRecord.DATAGRAM, arrivalNanos, bytes, offset, length);
        append();
        if (appender.cycle() != cycle) {
            earlierFiles.put(file, datagramsInFile);
            cycle = appender.cycle();
            file = appender.currentFile().toPath();
            datagramsInFile = 0;
        }
        datagramsInFile++;
        return true;
    }

    /**
     * Whether the current file or the header is gone. This must be polled, because writing to a deleted file raises no
     * error. Earlier files are not checked, since users may delete them to free space.
     */
    boolean isDeleted() {
        return !Files.exists(file) || !Files.exists(JournalDirectory.header(directory));
    }

    /** The number of datagrams that were written to files which no longer exist. */
    long deletedDatagrams() {
        return (Files.exists(file) ? 0 : datagramsInFile)
                + earlierFiles.entrySet().stream()
                        .filter(earlier -> !Files.exists(earlier.getKey()))
                        .mapToLong(Map.Entry::getValue)
                        .sum();
    }

    void writeEnd(long nanos, long datagramsReceived) {
        record.setCount(JournalRecord.END, nanos, datagramsReceived);
        append();
    }

    private void append() {
        int length = record.size();
        appender.writeBytes(excerpt.readPositionRemaining(0, length));
        uncheckedBytes += length;
    }

    @Override
    public void close() {
        queue.close();
    }
}
