package org.stcs.receiver.assembly;

import java.util.stream.IntStream;

/**
 * The samples of one stream's open blocks. Only the oldest block has room for all its rows. Later blocks together have
 * at most one row more than the reorder window, and their rows wait in a pool until their block is the oldest.
 */
final class WindowSamples {
    /** The oldest block's samples. Complex, shape (M, R, P). */
    final float[] observations;

    private final int rowFloats;
    private final float[] pool;

    /** A stack of the pool's free rows. */
    private final int[] free;

    private int freeCount;

    WindowSamples(int trainingLength, int slotSize, int reorderSlots) {
        rowFloats = 2 * slotSize;
        observations = new float[trainingLength * rowFloats];
        freeCount = reorderSlots == 0 ? 0 : reorderSlots + 1;
        free = IntStream.range(0, freeCount).toArray();
        pool = new float[freeCount * rowFloats];
    }

    void put(Block block, boolean oldest, int row, Slot slot) {
        if (oldest) {
            slot.copyToRow(observations, row);
        } else {
            block.pooledAt[row] = free[--freeCount];
            slot.copyToRow(pool, block.pooledAt[row]);
        }
    }

    /** Whether a row that has arrived holds the samples of this slot. */
    boolean holds(Block block, boolean oldest, int row, Slot slot) {
        return oldest ? slot.equalsRow(observations, row) : slot.equalsRow(pool, block.pooledAt[row]);
    }

    /** Moves a block's rows from the pool to {@link #observations}. Call it when the block becomes the oldest. */
    void moveToFront(Block block) {
        for (int row = 0, left = block.rows(); left > 0; row++) {
            if (block.received[row]) {
                System.arraycopy(pool, block.pooledAt[row] * rowFloats, observations, row * rowFloats, rowFloats);
                free[freeCount++] = block.pooledAt[row];
                left--;
            }
        }
    }
}
