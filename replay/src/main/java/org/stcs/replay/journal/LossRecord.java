package org.stcs.replay.journal;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.stcs.receiver.Loss;

/**
 * One loss of a live run. The file of losses is a sequence of fixed-size {@link JournalRecord}s with this payload.
 *
 * <pre>
 *   0        4      12      20
 *   | stream | slot | count |
 * </pre>
 */
record LossRecord(Loss loss, long arrivalNanos, int stream, long slot, long count) {
    static final int PAYLOAD_BYTES = 20;
    static final int BYTES = JournalRecord.HEADER_BYTES + PAYLOAD_BYTES;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int SLOT = 4;
    private static final int COUNT = 12;

    static void putPayload(MutableDirectBuffer buffer, int at, int stream, long slot, long count) {
        buffer.putInt(at, stream, ORDER);
        buffer.putLong(at + SLOT, slot, ORDER);
        buffer.putLong(at + COUNT, count, ORDER);
    }

    static int kindOf(Loss loss) {
        return loss == Loss.SHED ? JournalRecord.SHED : JournalRecord.DROPPED;
    }

    /** Parses a record. The file's last record is not a loss: it counts the losses that could not be recorded. */
    static LossRecord of(JournalRecord record) {
        Loss loss =
                switch (record.kind()) {
                    case JournalRecord.SHED -> Loss.SHED;
                    case JournalRecord.DROPPED -> Loss.DROPPED;
                    default -> Loss.NONE;
                };
        DirectBuffer payload = record.payload();
        return new LossRecord(
                loss,
                record.nanos(),
                payload.getInt(0, ORDER),
                payload.getLong(SLOT, ORDER),
                payload.getLong(COUNT, ORDER));
    }
}
