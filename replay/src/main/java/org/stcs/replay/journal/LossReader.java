package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.stcs.receiver.Loss;
import org.stcs.replay.file.InputFile;

/** Reports, for each slot of a journal, whether the live run dropped it or shed its block. */
final class LossReader implements Closeable {
    /**
     * This many losses are read ahead and sorted by arrival time. The file is out of order by up to the length of the
     * slot ring, because workers report a shed block later than the source reports a dropped slot.
     */
    private static final int READ_AHEAD = 1 << 19;

    private final InputFile file;
    private final JournalRecord record = new JournalRecord();
    private final PriorityQueue<LossRecord> ahead =
            new PriorityQueue<>(Comparator.comparingLong(LossRecord::arrivalNanos));

    /** The losses that belong to the datagram being read. */
    private final List<LossRecord> due = new ArrayList<>();

    private long position;
    private long dueNanos = -1;
    private long dropping;
    private long shedBlocks;
    private long droppedSlots;
    private long repeated;
    private long losses;
    private boolean closedProperly;
    private boolean incomplete;

    LossReader(Path path) throws IOException {
        file = InputFile.open(path);
    }

    /** Call it for every slot of the journal, in order. */
    Loss of(int stream, long slot, long arrivalNanos) throws IOException {
        advanceTo(arrivalNanos);
        for (int i = 0; i < due.size() && dropping == 0; i++) {
            LossRecord loss = due.get(i);
            if (loss.stream() == stream && loss.slot() == slot) {
                due.remove(i);
                repeated++;
                if (loss.loss() == Loss.SHED) {
                    return Loss.SHED;
                }
                dropping = loss.count();
            }
        }
        if (dropping <= 0) {
            return Loss.NONE;
        }
        dropping--;
        return Loss.DROPPED;
    }

    private void advanceTo(long arrivalNanos) throws IOException {
        if (arrivalNanos == dueNanos) {
            return;
        }
        dueNanos = arrivalNanos;
        due.clear();
        readAhead();
        while (!ahead.isEmpty() && ahead.element().arrivalNanos() <= arrivalNanos) {
            LossRecord loss = ahead.remove();
            if (loss.arrivalNanos() == arrivalNanos) {
                due.add(loss);
            }
            readAhead();
        }
    }

    private void readAhead() throws IOException {
        while (ahead.size() < READ_AHEAD && hasMore()) {
            LossRecord loss = read();
            if (loss.loss() != Loss.NONE) {
                ahead.add(loss);
            }
        }
    }

    private boolean hasMore() {
        return position + LossRecord.BYTES <= file.size();
    }

    private LossRecord read() throws IOException {
        file.copy(position, record.bytes, LossRecord.BYTES);
        position += LossRecord.BYTES;
        if (!record.isValid(LossRecord.BYTES)) {
            incomplete = true;
            return new LossRecord(Loss.NONE, 0, 0, 0, 0);
        }
        LossRecord loss = LossRecord.of(record);
        shedBlocks += loss.loss() == Loss.SHED ? 1 : 0;
        droppedSlots += loss.loss() == Loss.DROPPED ? loss.count() : 0;
        losses += loss.loss() == Loss.NONE ? 0 : 1;
        if (record.kind() == JournalRecord.END) {
            closedProperly = true;
            incomplete |= loss.count() > 0;
        }
        return loss;
    }

    /** Reads the remaining records, to complete the totals. */
    void finish() throws IOException {
        while (hasMore()) {
            read();
        }
    }

    /** Returns text such as "shed 3 blocks and dropped 0 slots", or an empty string if nothing was lost. */
    String totals() {
        return losses == 0 ? "" : "shed " + shedBlocks + " blocks and dropped " + droppedSlots + " slots";
    }

    /** Whether every loss of the live run was recorded and matched a replayed slot. Call it after the last slot. */
    boolean repeatedAll(boolean runEndedProperly) {
        return !incomplete && repeated == losses && (closedProperly || !runEndedProperly);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
