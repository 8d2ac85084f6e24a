package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.replay.link.MatrixFile;

/**
 * Journals datagrams from a thread of its own. The socket's thread only copies them into a ring, so a slow or full disk
 * costs the recording and never the estimates.
 */
public final class Recorder implements DatagramTap, AutoCloseable {
    /** Nearly two seconds of the paper's link. */
    private static final int RING_BYTES = 8 << 20;

    private static final long IDLE_NANOS = 2_000_000;
    private static final int BATCH = 256;
    private static final long NOT_ENDED = -1;

    private final OneToOneRingBuffer ring = new OneToOneRingBuffer(
            new UnsafeBuffer(ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
    private final Path directory;
    private final Counters counters;
    private final Consumer<String> log;
    private final Thread thread = new Thread(this::run, "stcs-journal");
    private @Nullable JournalWriter writer;
    private volatile long endNanos = NOT_ENDED;
    private long heard;
    private long lastRecordedNanos;
    private boolean stopped;

    private Recorder(Path directory, Counters counters, Consumer<String> log) {
        this.directory = directory;
        this.counters = counters;
        this.log = log;
    }

    /** {@code log} is told, on any thread, if the recording has to stop. */
    public static Recorder start(Path directory, JournalHeader header, Counters counters, Consumer<String> log)
            throws IOException {
        return start(directory, header, counters, log, directory.toFile()::getUsableSpace);
    }

    static Recorder start(
            Path directory, JournalHeader header, Counters counters, Consumer<String> log, LongSupplier freeBytes)
            throws IOException {
        JournalDirectory.prepare(directory);
        Recorder recorder = new Recorder(directory, counters, log);
        if (freeBytes.getAsLong() < JournalWriter.RESERVE_BYTES + MatrixFile.bytes(header.link())) {
            recorder.stopForSpace();
        } else {
            JournalDirectory.claim(directory, header);
            recorder.writer = openWriter(directory, freeBytes);
        }
        recorder.thread.setDaemon(true);
        recorder.thread.start();
        return recorder;
    }

    private static JournalWriter openWriter(Path directory, LongSupplier freeBytes) throws IOException {
        try {
            return new JournalWriter(directory, freeBytes, System::currentTimeMillis);
        } catch (Exception | InternalError | LinkageError failure) {
            throw new IOException(directory + ": a journal cannot be started there: " + failure, failure);
        }
    }

    @Override
    public void onDatagram(long arrivalNanos, DirectBuffer bytes, int length) {
        heard++;
        int at = ring.tryClaim(JournalRecord.DATAGRAM, Long.BYTES + length);
        if (at > 0) {
            ring.buffer().putLong(at, arrivalNanos);
            ring.buffer().putBytes(at + Long.BYTES, bytes, 0, length);
            ring.commit(at);
        }
    }

    /** Called on the socket's thread. Writes what is waiting, and marks the journal as ended at this arrival time. */
    public void finish(long nanos) throws InterruptedException {
        endNanos = nanos;
        thread.join();
    }

    /** Finishes, if nobody has. */
    @Override
    public void close() throws InterruptedException {
        finish(Math.max(endNanos, 0));
    }

    private void run() {
        MessageHandler write = this::write;
        try (JournalWriter journal = writer) {
            // The end is read first: all that came before it is then in the ring.
            while (endNanos == NOT_ENDED || ring.size() > 0) {
                if (ring.read(write, BATCH) == 0) {
                    LockSupport.parkNanos(IDLE_NANOS);
                }
            }
            if (journal != null) {
                journal.writeEnd(stopped ? lastRecordedNanos : Math.max(endNanos, lastRecordedNanos), heard);
            }
        } catch (Exception | InternalError | AssertionError failure) {
            // Chronicle throws checked exceptions undeclared, and errors for a faulty mapped page or a damaged file.
            stop("it cannot be written (" + failure + ")");
        }
    }

    private void write(int kind, MutableDirectBuffer buffer, int at, int length) {
        if (stopped || writer == null) {
            return;
        }
        long arrivalNanos = buffer.getLong(at);
        if (writer.writeDatagram(arrivalNanos, buffer, at + Long.BYTES, length - Long.BYTES)) {
            lastRecordedNanos = arrivalNanos;
            counters.add(Counter.DATAGRAMS_RECORDED, 1);
        } else {
            stopForSpace();
        }
    }

    private void stopForSpace() {
        stop("the disk is nearly full, with under " + (JournalWriter.RESERVE_BYTES >> 20) + " MiB free");
    }

    private void stop(String cause) {
        stopped = true;
        log.accept(directory + ": recording stopped, because " + cause + "; estimation goes on");
    }
}
