package org.stcs.tools.convert;

import java.io.IOException;
import java.util.Arrays;
import org.stcs.estimator.Link;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/**
 * Lays slots that come in order into whole blocks, the users taking turns. An array has no other way to say that a slot
 * is missing than NaN, which a replay leaves out just as it does a lost slot.
 */
final class BlockGrid implements SlotSink {
    /** One wild index must not fill the disk. */
    static final int MAX_PADDED_BLOCKS = 10_000;

    private static final long NONE = -1;

    long blocks;
    long missingSlots;
    long leftOverSlots;

    /** How many times a block was given another number than it had. */
    long renumberings;

    private final Capture capture;
    private final Link link;
    private final BlockWriter writer;
    private final float[][] held;
    private final long firstBlock;
    private long number = NONE;
    private long slotsHeld;
    private int lastRow;

    /** With one user, any stream is that user. {@code firstBlock} is the number that the first block should have. */
    BlockGrid(Capture capture, BlockWriter writer, int users, long firstBlock) {
        this.capture = capture;
        this.writer = writer;
        this.firstBlock = firstBlock;
        link = capture.link();
        held = new float[users][2 * link.trainingLength() * link.subcarriers()];
        clear();
    }

    @Override
    public void put(int stream, long slot, long arrivalNanos, float[] samples) throws IOException {
        if (slot / link.trainingLength() != number) {
            begin(slot / link.trainingLength());
        }
        int row = (int) (slot % link.trainingLength());
        System.arraycopy(samples, 0, held[held.length == 1 ? 0 : stream], row * samples.length, samples.length);
        slotsHeld++;
        lastRow = row;
    }

    void begin(long block) throws IOException {
        long skipped = number == NONE ? block : block - number - 1;
        if (number != NONE) {
            write();
        }
        // The pilots of a hopping link, and the rows of a truth file, go by a block's number.
        boolean padded = skipped >= 0 && skipped <= MAX_PADDED_BLOCKS && (number != NONE || link.pilotHopping());
        if (!padded && link.pilotHopping()) {
            throw new BadInputException(
                    capture.files().get(0),
                    "jumps to block " + block + ", but hopping pilots go by a block's number, and at most "
                            + MAX_PADDED_BLOCKS + " missing blocks are filled in");
        }
        for (long filled = 0; padded && filled < skipped; filled++) {
            write();
        }
        renumberings += padded || (number == NONE && block == firstBlock) ? 0 : 1;
        number = block;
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
