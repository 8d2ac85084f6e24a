package org.stcs.estimator.turbo;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.tile.Plane;

/** Marks the samples of a block that a fit may use. The others are held out, to judge it. */
final class SampleMask {
    /** One sample in this many is held out, or in half as many if that would leave fewer than {@link #FEW_HELD_OUT}. */
    private static final int ONE_IN = 8;

    private static final int FEW_HELD_OUT = 32;

    /** For each tile of subcarriers, and each row of the block: 1 if the sample is used, and 0 if not. */
    final Plane[] weights;

    /** The share of the subcarriers that are in use. */
    double inUseShare;

    private final Plane[] inUse;
    private final int lanes;
    /** By slot and subcarrier. It never changes, so a carried mean has not seen these pilots either. */
    private final boolean[][] heldOut;

    SampleMask(Setup setup) {
        lanes = setup.kernels().layout().lanes();
        weights = new Plane[setup.kernels().layout().tilesFor(setup.subcarriers())];
        Arrays.setAll(weights, tile -> new Plane(setup.kernels(), setup.trainingLength()));
        inUse = new Plane[weights.length];
        Arrays.setAll(inUse, tile -> new Plane(setup.kernels(), setup.trainingLength()));
        heldOut = new boolean[setup.trainingLength()][setup.subcarriers()];
        int samples = setup.trainingLength() * setup.subcarriers();
        int oneIn = samples * setup.receivers() < ONE_IN * FEW_HELD_OUT ? ONE_IN / 2 : ONE_IN;
        // One at random from each run, since a regular pattern could coincide with a comb of pilots.
        Random random = new Random(1);
        for (int first = 0; first + oneIn <= samples; first += oneIn) {
            int sample = first + random.nextInt(oneIn);
            heldOut[sample / setup.subcarriers()][sample % setup.subcarriers()] = true;
        }
    }

    void load(Training training) {
        for (int row = 0; row < training.rows; row++) {
            boolean[] own = heldOut[training.slots[row]];
            for (int subcarrier = 0; subcarrier < own.length; subcarrier++) {
                float weight = training.isUnused(subcarrier) ? 0 : 1;
                weights[subcarrier / lanes].set(row, subcarrier % lanes, own[subcarrier] ? 0 : weight);
                inUse[subcarrier / lanes].set(row, subcarrier % lanes, weight);
            }
        }
        int unused = 0;
        for (boolean own : training.unused) {
            unused += own ? 1 : 0;
        }
        inUseShare = 1 - (double) unused / heldOut[0].length;
    }

    /** The samples that are used in the end, or null if that is all. */
    Plane @Nullable [] inUse() {
        return inUseShare < 1 ? inUse : null;
    }

    /** The share of the block's samples that are used, among those that are not zero. */
    double usedShare(Training training) {
        int subcarriers = heldOut[0].length;
        int slotSize = training.observations.length / heldOut.length;
        int all = 0;
        int used = 0;
        for (int row = 0; row < training.rows; row++) {
            int slot = training.slots[row];
            for (int at = 0; at < slotSize; at += 2) {
                boolean sent = training.observations[slot * slotSize + at] != 0
                        || training.observations[slot * slotSize + at + 1] != 0;
                all += sent ? 1 : 0;
                used += sent && !heldOut[slot][at / 2 % subcarriers] ? 1 : 0;
            }
        }
        return Math.max(used, 0.5) / all;
    }
}
