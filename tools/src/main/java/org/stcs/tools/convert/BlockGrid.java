package org.stcs.tools.convert;

import java.io.IOException;
import java.util.Arrays;
import org.stcs.estimator.Link;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.MatrixFile;

/**
 * Collects slots that come in order into whole blocks, and writes each block of every user before the next. A missing
 * slot is written as NaN, which a replay leaves out as it does a lost slot.
 */
final class BlockGrid implements SlotSink {
    /** This keeps one corrupt slot index from filling the disk with padding. */
    static final int MAX_PADDED_BLOCKS = 10_000;

    private static final long NONE = -1;

    long blocks;
    long missingSlots;
    long leftOverSlots;
    long slotsBeforeStart;

    /** Counts how often a block was written under another number than it had in the capture. */
    long renumberings;

    private final Capture capture;
    private final Link link;
    private final BlockWriter writer;
    private final float[][] held;
    private final long firstBlock;
    private long number = NONE;
    private long slotsHeld;
    private int lastRow;

    /**
     * With one user, every stream id is taken for that user. {@code firstBlock} is the number that the first block
     * should have.
     */
    BlockGrid(Capture capture, BlockWriter writer, int users, long firstBlock) {
        this.capture = capture;
        this.writer = writer;
        this.firstBlock = firstBlock;
        link = capture.link();
        held = new float[users][2 * link.trainingLength() * link.slotSize()];
        clear();
    }

    @Override
    public void put(int stream, long slot, long arrivalNanos, float[] samples) throws IOException {
        if (slot + link.slotOffset() < 0) {
            slotsBeforeStart++;
        } else {
            place(stream, slot + link.slotOffset(), samples);
        }
    }

    /** Stores a slot whose index already includes the link's offset. */
    void place(int stream, long slot, float[] samples) throws IOException {
        if (slot / link.trainingLength() != number) {
            begin(slot / link.trainingLength());
        }
        int row = (int) (slot % link.trainingLength());
        System.arraycopy(samples, 0, held[held.length == 1 ? 0 : stream], row * samples.length, samples.length);
        slotsHeld++;
        lastRow = row;
    }

    void begin(long block) throws IOException {
        boolean first = number == NONE;
        long skipped = block - number - 1;
        if (skipped < 0 && held.length > 1) {
            throw misalignedUsers(capture);
        }
        if (!first) {
            write();
        }
        // Missing blocks are padded, because hopping pilots and the rows of a truth file depend on the block number.
        if (skipped >= 0 && skipped <= MAX_PADDED_BLOCKS && (!first || link.pilotHopping())) {
            for (long filled = 0; filled < skipped; filled++) {
                write();
            }
        } else if (link.pilotHopping()) {
            throw new BadInputException(
                    capture.files().get(0),
                    "jumps to block " + block + ", but hopping pilots go by a block's number, and at most "
                            + MAX_PADDED_BLOCKS + " missing blocks are filled in");
        } else {
            // With K pilot patterns, a block must keep its number modulo K.
            long padding = Math.floorMod(block - blocks, MatrixFile.patterns(link));
            for (long filled = 0; filled < padding; filled++) {
                write();
            }
            renumberings += first && (block == firstBlock || block == blocks) ? 0 : 1;
        }
        number = block;
    }

    /** This can happen in time-domain IQ, where each user's frames are synchronised separately. */
    static BadInputException misalignedUsers(Capture capture) {
        return new BadInputException(
                capture.files().get(0), "its users' blocks are not in step; convert one at a time, with --stream ID");
    }

    boolean reachedLastRow() {
        return lastRow == link.trainingLength() - 1;
    }

    /** Writes the last block, unless the input ended in the middle of it. */
    void finish(boolean endsWithBlock) throws IOException {
        if (endsWithBlock && number != NONE) {
            write();
        }
        leftOverSlots = slotsHeld;
    }

    private void write() throws IOException {
        for (float[] block : held) {
            writer.append(block);
        }
        blocks++;
        missingSlots += (long) held.length * link.trainingLength() - slotsHeld;
        clear();
    }

    private void clear() {
        slotsHeld = 0;
        for (float[] block : held) {
            Arrays.fill(block, Float.NaN);
        }
    }
}
