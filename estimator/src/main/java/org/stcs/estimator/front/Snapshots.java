package org.stcs.estimator.front;

/** Frequency responses that share their delays, within an interleaved complex array: slots, or antennas. */
final class Snapshots {
    /** Where each begins. */
    final int[] starts;
    /** Floats from one subcarrier to the next. */
    final int step;

    float[] values = {};
    int count;

    Snapshots(int capacity, int step) {
        starts = new int[capacity];
        this.step = step;
    }
}
