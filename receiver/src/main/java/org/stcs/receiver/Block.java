package org.stcs.receiver;

import java.util.Arrays;
import org.stcs.estimator.Link;

/** The slots of one training block that have arrived so far. */
final class Block {
    /** Complex, shape (M, P). A row that was not received holds whatever was there before. */
    final float[] observations;

    final boolean[] received;
    long number;
    int rows;
    long lastArrivalNanos;

    Block(Link link) {
        observations = new float[2 * link.trainingLength() * link.subcarriers()];
        received = new boolean[link.trainingLength()];
    }

    void reopenAs(long newNumber) {
        number = newNumber;
        rows = 0;
        Arrays.fill(received, false);
    }

    void put(int row, Slot slot) {
        slot.copyToRow(observations, row);
        received[row] = true;
        rows++;
        lastArrivalNanos = slot.arrivalNanos();
    }
}
