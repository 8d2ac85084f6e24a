package org.stcs.receiver.assembly;

import java.util.Arrays;

/** The slots of one training block that have arrived so far. */
public final class Block {
    /** Complex, shape (M, R, P). It is this block's only while that is the oldest open one. A row that was not received
     * holds whatever was there before. */
    public final float[] observations;

    public final boolean[] received;

    /** For each row that arrived while an older block was open, its position in the pool of {@link WindowSamples}. */
    final int[] pooledAt;

    private long number;
    private int rows;
    private int leadingRows;
    private long lastEnteredNanos;
    private long lastReceivedNanos;
    private long lastIndex;
    private long lastArrivalNanos;
    private boolean markedShed;
    private boolean mixed;

    /** {@code observations} is empty for the stream of another worker. */
    Block(int trainingLength, float[] observations) {
        this.observations = observations;
        pooledAt = new int[observations.length == 0 ? 0 : trainingLength];
        received = new boolean[trainingLength];
    }

    public long number() {
        return number;
    }

    public int rows() {
        return rows;
    }

    /** How many rows have arrived from row 0 on, up to the first gap. */
    public int leadingRows() {
        return leadingRows;
    }

    public long lastEnteredNanos() {
        return lastEnteredNanos;
    }

    public long lastReceivedNanos() {
        return lastReceivedNanos;
    }

    /** The index of the slot that arrived last, as sent, without the link's slot offset. */
    public long lastIndex() {
        return lastIndex;
    }

    public long lastArrivalNanos() {
        return lastArrivalNanos;
    }

    /** In a replay, whether the live run skipped this block because it had fallen behind. */
    public boolean isMarkedShed() {
        return markedShed;
    }

    /**
     * Whether the block may hold another sender's slots: one of its rows arrived again with other samples, or two
     * senders were active while it was open.
     */
    public boolean isMixed() {
        return mixed;
    }

    void markMixed() {
        mixed = true;
    }

    void put(long blockNumber, int row, Slot slot) {
        number = blockNumber;

        received[row] = true;
        rows++;
        while (leadingRows < received.length && received[leadingRows]) {
            leadingRows++;
        }
        lastEnteredNanos = slot.enteredNanos();
        lastReceivedNanos = slot.receivedNanos();
        lastIndex = slot.index();
        lastArrivalNanos = slot.arrivalNanos();
        markedShed = slot.isMarkedShed();
    }

    void clear() {
        rows = 0;
        leadingRows = 0;
        mixed = false;
        Arrays.fill(received, false);
    }
}
