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
    /** The queue is written through a memory map, where a full disk is a crash and not an exception. */
    static final long RESERVE_BYTES = 32L << 20;

    private static final long BYTES_BETWEEN_CHECKS = 1 << 20;

    private static final long SOURCE_PERIOD_NANOS = 100_000_000;

    /** The queue's files grow by this much at a time. */
    private static final int CHUNK_BYTES = 4 << 20;

    static {
        // Chronicle reads these when its classes load. The analytics library is left out of the build as well.
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
        // What matters also comes as an exception, which we put into one line of our own.
        Jvm.setExceptionHandlers(null, null, null, null);
    }

    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final LongSupplier freeBytes;
    private final JournalRecord record = new JournalRecord();
    private final Bytes<byte[]> excerpt = Bytes.wrapForRead(record.bytes);
    private final Path directory;

    /** How many datagrams went into each of the files before the present one. */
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
                .timeProvider(neverBack(wallClock))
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

    /** Chronicle follows a clock that is set back into an earlier file: one that is sealed, or one that is read first. */
    private static TimeProvider neverBack(TimeProvider wallClock) {
        AtomicLong latestMillis = new AtomicLong();
        return () -> latestMillis.accumulateAndGet(wallClock.currentTimeMillis(), Math::max);
    }

    /** Says where the next datagram came from, if that is news. */
    void writeSource(long arrivalNanos, Address from) {
        // It is repeated, for a reader that has lost the last one to damage or to a deleted file.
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

    /** Writing to a deleted file goes on without an error. Earlier hours may be deleted to make room. */
    boolean isDeleted() {
        return !Files.exists(file) || !Files.exists(JournalDirectory.header(directory));
    }

    /** Those that were written to files which are no longer there. */
    long deletedDatagrams() {
        return (Files.exists(file) ? 0 : datagramsInFile)
                + earlierFiles.entrySet().stream()
                        .filter(earlier -> !Files.exists(earlier.getKey()))
                        .mapToLong(Map.Entry::getValue)
                        .sum();
    }

    void writeEnd(long nanos, long datagramsHeard) {
        record.setCount(JournalRecord.END, nanos, datagramsHeard);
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
