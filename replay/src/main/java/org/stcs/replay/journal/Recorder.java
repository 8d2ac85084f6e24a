package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.LossListener;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.replay.link.MatrixFile;

/**
 * Writes datagrams to a journal on its own thread. The socket's thread only copies them into a ring, so a slow or full
 * disk can lose part of the recording but never delays an estimate.
 */
public final class Recorder implements DatagramTap, AutoCloseable {
    /** The ring holds nearly two seconds of datagrams at the paper's link size. */
    private static final int RING_BYTES = 8 << 20;

    /** In the ring, a datagram follows its arrival time and its source. */
    private static final int PREFIX_BYTES = Long.BYTES + Address.BYTES;

    private static final long IDLE_NANOS = 2_000_000;
    private static final long DELETION_CHECK_NANOS = 1_000_000_000;
    private static final int BATCH = 256;
    private static final long NOT_ENDED = -1;

    private final OneToOneRingBuffer ring = new OneToOneRingBuffer(
            new UnsafeBuffer(ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
    private final Address readSource = new Address();
    private final Path directory;
    private final Counters counters;
    private final Consumer<String> log;
    private final Thread thread = new Thread(this::run, "stcs-journal");
    private @Nullable JournalWriter writer;
    private @Nullable LossWriter losses;
    private volatile long endNanos = NOT_ENDED;
    private long received;
    private long lastRecordedNanos;
    private boolean stopped;
    private boolean deleted;

    private Recorder(Path directory, Counters counters, Consumer<String> log) {
        this.directory = directory;
        this.counters = counters;
        this.log = log;
    }

    /**
     * Checks the JVM options that Chronicle needs. Library users are promised one line that names the missing options,
     * with nothing written. Chronicle itself would throw an obscure error and leave a partial journal.
     */
    public static void checkJvm(Path directory) throws IOException {
        String missing = Stream.of("java.lang.reflect", "sun.nio.ch")
                .filter(name -> !Object.class.getModule().isOpen(name, Recorder.class.getModule()))
                .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
                .collect(Collectors.joining(" "));
        if (!missing.isEmpty()) {
            throw new IOException(directory + ": to record a journal, start the JVM with " + missing);
        }
    }

    /** Starts a recording. {@code log} is called, on any thread, if the recording has to stop. */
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
            JournalDirectory.createHeader(directory, header);
            recorder.writer = openWriter(directory, freeBytes);
            recorder.losses = new LossWriter(JournalDirectory.losses(directory));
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
    public void onDatagram(long arrivalNanos, Address source, DirectBuffer bytes, int length) {
        received++;
        int at = ring.tryClaim(JournalRecord.DATAGRAM, PREFIX_BYTES + length);
        if (at > 0) {
            ring.buffer().putLong(at, arrivalNanos);
            source.write(ring.buffer(), at + Long.BYTES);
            ring.buffer().putBytes(at + PREFIX_BYTES, bytes, 0, length);
            ring.commit(at);
        }
    }

    /** Returns the listener that records the pipeline's losses, so that a replay can repeat them. */
    public LossListener losses() {
        return losses == null ? LossListener.NONE : losses;
    }

    /**
     * Writes the queued datagrams, and marks the journal as ended at this arrival time. Call it on the socket's thread,
     * once the pipeline has finished.
     */
    public void finish(long nanos) throws InterruptedException {
        endNanos = nanos;
        thread.join();
    }

    /** Calls {@link #finish}, which may be called more than once. */
    @Override
    public void close() throws InterruptedException {
        finish(Math.max(endNanos, 0));
    }

    /** Reports datagrams that were not recorded. Call it after {@link #finish}. */
    public List<String> warnings() {
        long missed = received - counters.get(Counter.DATAGRAMS_RECORDED);
        String cause = deleted ? "since the journal was deleted or moved" : "for a full or slow disk";
        return missed == 0 ? List.of() : List.of(directory + ": " + missed + " datagrams were not recorded, " + cause);
    }

    private void run() {
        try (JournalWriter journal = writer;
                LossWriter lost = losses) {
            if (journal != null && lost != null) {
                record(journal, lost);
            }
        } catch (Exception | InternalError | AssertionError failure) {
            // Chronicle throws undeclared checked exceptions, and throws errors for a mapping fault or a damaged file.
            if (!checkDeleted()) {
                stop("it cannot be written (" + failure + ")");
            }
        }
    }

    private void record(JournalWriter journal, LossWriter lost) throws IOException {
        MessageHandler write = this::write;
        long checkedNanos = System.nanoTime();
        boolean ended;
        do {
            // Read the end flag before draining the rings, so that everything queued before the end is written.
            ended = endNanos != NOT_ENDED;
            if (ring.read(write, BATCH) == 0 && !ended) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
            lost.drain(stopped ? lastRecordedNanos : Long.MAX_VALUE);
            if (System.nanoTime() - checkedNanos > DELETION_CHECK_NANOS) {
                checkedNanos = System.nanoTime();
                checkDeleted();
            }
        } while (!ended || ring.size() > 0);
        if (!checkDeleted()) {
            long end = stopped ? lastRecordedNanos : Math.max(endNanos, lastRecordedNanos);
            journal.writeEnd(end, received);
            lost.writeEnd(end);
        }
    }

    private boolean checkDeleted() {
        if (!deleted && writer != null && writer.isDeleted()) {
            deleted = true;
            counters.add(Counter.DATAGRAMS_RECORDED, -writer.deletedDatagrams());
            stop("its files were deleted or moved");
        }
        return deleted;
    }

    private void write(int kind, MutableDirectBuffer buffer, int at, int length) {
        if (stopped || writer == null) {
            return;
        }
        long arrivalNanos = buffer.getLong(at);
        writer.writeSource(arrivalNanos, readSource.read(buffer, at + Long.BYTES));
        if (writer.writeDatagram(arrivalNanos, buffer, at + PREFIX_BYTES, length - PREFIX_BYTES)) {
            lastRecordedNanos = arrivalNanos;
            counters.add(Counter.DATAGRAMS_RECORDED, 1);
        } else if (!checkDeleted()) {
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
