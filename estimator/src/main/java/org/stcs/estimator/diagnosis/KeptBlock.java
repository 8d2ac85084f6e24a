package org.stcs.estimator.diagnosis;

import java.lang.invoke.VarHandle;
import org.stcs.estimator.link.LinkModel;

/**
 * A copy of part of one block, at its first receive antenna, for diagnosis. It holds all slots on the first
 * subcarriers, which form a narrower link, and a few slots on the whole band. One thread writes it and never waits. Any
 * other may take a copy.
 */
final class KeptBlock {
    private static final int MAX_SUBCARRIERS = 128;
    private static final int MAX_BAND_SLOTS = 48;

    final LinkModel whole;
    final int subcarriers;

    /** Complex, shape (M, {@link #subcarriers}). */
    final float[] observations;

    final boolean[] received;

    /** Complex, shape ({@link #bandSlots}, P). */
    final float[] band;

    int bandSlots;
    int rows;
    long block;
    double carrierOffset;
    boolean poor;

    /** A sequence lock: the version is odd while the block is being written. */
    private volatile long version;

    KeptBlock(LinkModel link) {
        whole = link;
        subcarriers = Math.min(link.subcarriers().count(), MAX_SUBCARRIERS);
        observations = new float[2 * link.trainingLength() * subcarriers];
        received = new boolean[link.trainingLength()];
        band = new float
                [2
                        * Math.min(link.trainingLength(), MAX_BAND_SLOTS)
                        * link.subcarriers().count()];
    }

    /** {@code slots} is complex, shape (M, R, P). It allocates nothing. */
    void keep(long number, float[] slots, boolean[] arrived, double offset, boolean unreliable) {
        long before = version;
        version = before + 1;
        VarHandle.storeStoreFence();
        block = number;
        carrierOffset = offset;
        poor = unreliable;
        rows = 0;
        bandSlots = 0;
        int width = 2 * whole.subcarriers().count();
        for (int slot = 0; slot < received.length; slot++) {
            received[slot] = arrived[slot];
            rows += arrived[slot] ? 1 : 0;
            System.arraycopy(slots, 2 * whole.slotSize() * slot, observations, 2 * subcarriers * slot, 2 * subcarriers);
            if (arrived[slot] && bandSlots * width < band.length) {
                System.arraycopy(slots, 2 * whole.slotSize() * slot, band, width * bandSlots++, width);
            }
        }
        version = before + 2;
    }

    KeptBlock copy() {
        KeptBlock copy = new KeptBlock(whole);
        while (true) {
            long before = version;
            System.arraycopy(observations, 0, copy.observations, 0, observations.length);
            System.arraycopy(received, 0, copy.received, 0, received.length);
            System.arraycopy(band, 0, copy.band, 0, band.length);
            copy.bandSlots = bandSlots;
            copy.rows = rows;
            copy.block = block;
            copy.carrierOffset = carrierOffset;
            copy.poor = poor;
            VarHandle.acquireFence();
            if (before % 2 == 0 && before == version) {
                return copy;
            }
        }
    }
}
