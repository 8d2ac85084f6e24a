package org.stcs.estimator.front;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.solver.Training;

/**
 * Turns a block as it was received into a {@link Training}. Subcarriers are put in rising order, samples where no pilot
 * was sent become zero, and slots that are lost, empty of pilots or not finite are left out.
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
    /** Empty if slots can be used as they are. */
    private final float[] copy;

    private final float[] scratch;
    private final double maxPower;

    public SlotSelector(Kernels kernels, LinkModel link) {
        this.kernels = kernels.samples();
        table = link.hasDftPilots() ? null : link.table();
        slotSize = link.slotSize();
        rising = IntStream.range(0, link.subcarriers().count())
                .map(link.subcarriers()::indexOfRank)
                .toArray();
        boolean sorted = IntStream.range(0, rising.length).allMatch(rank -> rising[rank] == rank);
        boolean masked = table != null && table.differsBySubcarrier();
        copy = new float[sorted && !masked ? 0 : 2 * link.trainingLength() * slotSize];
        training = new Training(link.trainingLength());
        scratch = new float[kernels.layout().lanes()];
        maxPower = MAX_SLOT_POWER * Math.min(link.pilotPower(), 1);
    }

    /**
     * Fills {@link #training}, and returns whether the block holds any signal.
     *
     * @param observations complex, shape (M, R, P)
     */
    public boolean load(long block, float[] observations, boolean[] received) {
        training.block = block;
        training.observations = copy.length == 0 ? observations : copy;
        training.rows = 0;
        double energy = 0;
        int samples = 0;
        for (int slot = 0; slot < received.length; slot++) {
            int sent = received[slot] ? take(block, slot, observations) : 0;
            double own = sent == 0
                    ? Double.NaN
                    : kernels.energy(training.observations, 2 * slot * slotSize, 2 * slotSize, scratch);
            if (own <= maxPower * sent) {
                training.slots[training.rows++] = slot;
                energy += own;
                samples += sent;
            }
        }
        training.samples = samples;
        training.power = energy / samples;
        return training.power > MIN_BLOCK_POWER;
    }

    /** Returns how many of the slot's samples carried a pilot. */
    private int take(long block, int slot, float[] observations) {
        if (copy.length == 0) {
            return isSent(block, slot, 0) ? slotSize : 0;
        }
        int sent = 0;
        for (int rank = 0; rank < rising.length; rank++) {
            boolean used = isSent(block, slot, rising[rank]);
            for (int first = slot * slotSize; first < (slot + 1) * slotSize; first += rising.length) {
                copy[2 * (first + rank)] = used ? observations[2 * (first + rising[rank])] : 0;
                copy[2 * (first + rank) + 1] = used ? observations[2 * (first + rising[rank]) + 1] : 0;
                sent += used ? 1 : 0;
            }
        }
        return sent;
    }

    private boolean isSent(long block, int slot, int subcarrier) {
        return table == null || table.isSent(table.patternOf(block), slot, subcarrier);
    }
}
