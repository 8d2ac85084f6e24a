package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.stcs.receiver.Loss;
import org.stcs.receiver.LossListener;

/** Takes losses from the pipeline's threads through a ring, and appends them to their file on the journal's thread. */
final class LossWriter implements LossListener, Closeable {
    /** The ring holds about 100,000 losses. */
    private static final int RING_BYTES = 4 << 20;

    private static final int BATCH = 1024;

    private final ManyToOneRingBuffer ring = new ManyToOneRingBuffer(
            new UnsafeBuffer(ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
    private final ByteBuffer batch = ByteBuffer.allocateDirect(BATCH * LossRecord.BYTES);
    private final JournalRecord record = new JournalRecord();
    private final MessageHandler append = this::append;
    private final AtomicLong unrecorded = new AtomicLong();
    private final FileChannel file;
    private long lastNanos;

    LossWriter(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    @Override
    public void onLoss(Loss loss, int stream, long slot, long arrivalNanos, long count) {
        int at = ring.tryClaim(LossRecord.kindOf(loss), Long.BYTES + LossRecord.PAYLOAD_BYTES);
        if (at > 0) {
            ring.buffer().putLong(at, arrivalNanos);
            LossRecord.putPayload(ring.buffer(), at + Long.BYTES, stream, slot, count);
            ring.commit(at);
        } else {
            unrecorded.incrementAndGet();
        }
    }

    /** Writes all queued losses, except those of slots that arrived after {@code untilNanos}. */
    void drain(long untilNanos) throws IOException {
        lastNanos = untilNanos;
        for (long end = ring.producerPosition(); ring.consumerPosition() < end; ) {
            ring.read(append, BATCH);
            flush();
        }
    }

    private void append(int kind, MutableDirectBuffer buffer, int at, int length) {
        if (buffer.getLong(at) <= lastNanos) {
            record.set(kind, buffer.getLong(at), buffer, at + Long.BYTES, LossRecord.PAYLOAD_BYTES);
            batch.put(record.bytes, 0, LossRecord.BYTES);
        }
    }

    private void flush() throws IOException {
        for (batch.flip(); batch.hasRemaining(); ) {
            file.write(batch);
        }
        batch.clear();
    }

    void writeEnd(long nanos) throws IOException {
        UnsafeBuffer payload = new UnsafeBuffer(new byte[LossRecord.PAYLOAD_BYTES]);
        LossRecord.putPayload(payload, 0, 0, 0, unrecorded.get());
        record.set(JournalRecord.END, nanos, payload, 0, LossRecord.PAYLOAD_BYTES);
        batch.put(record.bytes, 0, LossRecord.BYTES);
        flush();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
