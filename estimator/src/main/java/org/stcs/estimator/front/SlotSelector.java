package org.stcs.estimator.front;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Training;

/**
 * Turns a block as it was received into a {@link Training}. Subcarriers are put in rising order, samples where no pilot
 * was sent become zero, and so do subcarriers that are unused or keep holding NaN. Slots that are lost, empty of pilots or
 * not finite are left out.
 */
public final class SlotSelector {
    // Within these bounds on mean |y|^2, and on that of the channel, every scale factor and every result fits a float.
    private static final double MAX_SLOT_POWER = 1e60;
    private static final double MIN_BLOCK_POWER = 1e-60;

    public final Training training;

    private final SampleKernels kernels;
    private final @Nullable PilotTable table;
    private final int slotSize;
    /** For each subcarrier in rising order, its index in a slot. */
    private final int[] rising;

    private final int[] positions;
    private final boolean[] markedUnused;
    private final boolean[] unused;
    private final int[] invalidCounts;
    private final float imaginarySign;

    /** Otherwise, slots that are all valid are used where they are. */
    private final boolean alwaysCopies;

    private final float[] copy;
    private final float[] scratch;
    private final double maxPower;
    private double energy;

    public SlotSelector(Kernels kernels, LinkModel link) {
        this.kernels = kernels.samples();
        table = link.hasDftPilots() ? null : link.table();
        slotSize = link.slotSize();
        rising = IntStream.range(0, link.subcarriers().count())
                .map(link.subcarriers()::indexOfRank)
                .toArray();
        boolean sorted = IntStream.range(0, rising.length).allMatch(rank -> rising[rank] == rank);
        boolean masked = table != null && table.differsBySubcarrier();
        positions = link.subcarriers().positions();
        markedUnused = new boolean[rising.length];
        IntStream.range(0, rising.length)
                .forEach(rank -> markedUnused[rank] = link.subcarriers().isUnused(rank));
        unused = new boolean[rising.length];
        invalidCounts = new int[rising.length];
        imaginarySign = link.conjugatesSamples() ? -1 : 1;
        alwaysCopies = !sorted
                || masked
                || link.conjugatesSamples()
                || link.subcarriers().unusedCount() > 0;
        copy = new float[2 * link.trainingLength() * slotSize];
        training = new Training(link.trainingLength());
        training.unused = unused;
        scratch = new float[kernels.layout().lanes()];
        maxPower = MAX_SLOT_POWER * Math.min(link.pilotPower(), 1);
    }

    /**
     * Fills {@link #training}, and returns whether the block holds any signal.
     *
     * @param observations complex, shape (M, R, P)
     * @param faults gets the subcarriers that were left out for holding no numbers
     */
    public boolean load(long block, float[] observations, boolean[] received, Faults faults) {
        System.arraycopy(markedUnused, 0, unused, 0, unused.length);
        training.block = block;

        if (select(observations, received, 0, alwaysCopies) > 0
                && findInvalidSubcarriers(observations, received, faults)) {
            select(observations, received, 0, true);
        }

        return training.power > MIN_BLOCK_POWER;
    }

    /** As {@link #load}, for the block that was loaded last, with only its first slots, which were all used. */
    public boolean extend(long block, float[] observations, boolean[] received, Faults faults) {
        if (select(observations, received, training.rows, alwaysCopies) > 0) {
            return load(block, observations, received, faults);
        }
        return training.power > MIN_BLOCK_POWER;
    }

    /** Returns how many slots were left out for their values. */
    private int select(float[] observations, boolean[] received, int firstSlot, boolean copies) {
        training.observations = copies ? copy : observations;
        training.rows = firstSlot;
        energy = firstSlot == 0 ? 0 : energy;
        int samples = firstSlot == 0 ? 0 : training.samples;
        int invalid = 0;
        for (int slot = firstSlot; slot < received.length; slot++) {
            int sent = !received[slot] ? 0 : copies ? take(slot, observations) : isSent(slot, 0) ? slotSize : 0;
            double own =
                    sent == 0 ? 0 : kernels.energy(training.observations, 2 * slot * slotSize, 2 * slotSize, scratch);
            if (sent > 0 && own <= maxPower * sent) {
                training.energies[training.rows] = own;
                training.slots[training.rows++] = slot;
                energy += own;
                samples += sent;
            } else if (sent > 0) {
                invalid++;
            }
        }
        training.samples = samples;
        training.power = energy / samples;
        return invalid;
    }

    /** Marks those that spoil an eighth of the slots and more than one, unless they are most of the band. */
    private boolean findInvalidSubcarriers(float[] observations, boolean[] received, Faults faults) {
        Arrays.fill(invalidCounts, 0);
        int slots = 0;
        for (int slot = 0; slot < received.length; slot++) {
            slots += received[slot] ? 1 : 0;
            if (received[slot] && countInvalid(slot, observations, 0) <= slotSize / 2) {
                countInvalid(slot, observations, 1);
            }
        }
        int found = 0;
        for (int rank = 0; rank < rising.length; rank++) {
            invalidCounts[rank] = invalidCounts[rank] >= Math.max(slots / 8, slots > 1 ? 2 : 1) ? 1 : 0;
            found += invalidCounts[rank] + (unused[rank] ? 1 : 0);
        }
        for (int rank = 0; rank < rising.length && 2 * found <= rising.length; rank++) {
            if (invalidCounts[rank] > 0) {
                unused[rank] = true;
                faults.addBadSubcarrier(positions[rising[rank]]);
            }
        }
        return faults.badSubcarriers > 0;
    }

    /** Returns the slot's invalid samples, and adds that weight for each to the count of its subcarrier. */
    private int countInvalid(int slot, float[] observations, int weight) {
        int count = 0;
        for (int at = 0; at < slotSize; at++) {
            int rank = at % rising.length;
            int from = 2 * (slot * slotSize + at - rank + rising[rank]);
            double power = (double) observations[from] * observations[from]
                    + (double) observations[from + 1] * observations[from + 1];
            if (!(power <= maxPower) && !unused[rank] && isSent(slot, rising[rank])) {
                invalidCounts[rank] += weight;
                count++;
            }
        }
        return count;
    }

    /** Returns how many of the slot's samples carried a pilot. */
    private int take(int slot, float[] observations) {
        int sent = 0;
        for (int rank = 0; rank < rising.length; rank++) {
            boolean used = !unused[rank] && isSent(slot, rising[rank]);
            for (int first = slot * slotSize; first < (slot + 1) * slotSize; first += rising.length) {
                copy[2 * (first + rank)] = used ? observations[2 * (first + rising[rank])] : 0;
                copy[2 * (first + rank) + 1] = used ? imaginarySign * observations[2 * (first + rising[rank]) + 1] : 0;
                sent += used ? 1 : 0;
            }
        }
        return sent;
    }

    private boolean isSent(int slot, int subcarrier) {
        return table == null || table.isSent(table.patternOf(training.block), slot, subcarrier);
    }
}
