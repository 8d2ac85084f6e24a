package org.stcs.estimator.front;

import java.util.Arrays;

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

    /** For a channel of shape (R, P, N). */
    static Snapshots byAntenna(int receivers, int subcarriers, int antennas) {
        Snapshots snapshots = new Snapshots(receivers * antennas, 2 * antennas);
        Arrays.setAll(snapshots.starts, at -> 2 * (at / antennas * subcarriers * antennas + at % antennas));
        snapshots.count = snapshots.starts.length;
        return snapshots;
    }
}
