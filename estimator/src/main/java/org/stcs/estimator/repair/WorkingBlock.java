package org.stcs.estimator.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/**
 * A copy of a block at unit power, which the tests repair in place. A <em>line</em> is one slot at one receive antenna, with its
 * subcarriers in rising order.
 */
final class WorkingBlock {
    /** Lines are read past their end by up to this many floats. */
    private static final int PADDING = 2 * LinearPrediction.MAX_ORDER + 32;

    final SampleKernels kernels;
    final int subcarriers;
    final int receivers;
    final int trainingLength;
    final int[] positions;

    /** Complex, shape (M, R, P). */
    final float[] values;

    final boolean[] unused;

    /** The first {@link #rows} are the slots in use. */
    final int[] slots;

    int rows;

    /** The offset in {@link #values} of each line of the slots in use. */
    final int[] starts;

    private final float[] scratch;
    private double scale;

    WorkingBlock(Setup setup) {
        kernels = setup.kernels().samples();
        positions =
                IntStream.of(setup.link().subcarriers().positions()).sorted().toArray();
        subcarriers = positions.length;
        receivers = setup.receivers();
        trainingLength = setup.trainingLength();
        values = new float[2 * trainingLength * receivers * subcarriers + PADDING];
        unused = new boolean[subcarriers];
        slots = new int[trainingLength];
        starts = new int[trainingLength * receivers];
        scratch = new float[setup.kernels().layout().lanes()];
    }

    void load(Training training) {
        Arrays.fill(values, 0);
        rows = training.rows;
        System.arraycopy(training.slots, 0, slots, 0, rows);
        scale = 1 / Math.sqrt(training.power);
        for (int row = 0; row < rows; row++) {
            int first = slots[row] * slotFloats();
            kernels.addMultiple(training.observations, first, slotFloats(), (float) scale, 0, values, first);
        }
        for (int rank = 0; rank < subcarriers; rank++) {
            unused[rank] = training.isUnused(rank);
        }
        findStarts();
    }

    private void findStarts() {
        for (int line = 0; line < lines(); line++) {
            starts[line] = 2 * subcarriers * (slots[line / receivers] * receivers + line % receivers);
        }
    }

    int lines() {
        return rows * receivers;
    }

    int slotFloats() {
        return 2 * receivers * subcarriers;
    }

    double energy(int row) {
        return kernels.energy(values, slots[row] * slotFloats(), slotFloats(), scratch);
    }

    void leaveOutSubcarrier(int rank) {
        unused[rank] = true;
        for (int line = 0; line < lines(); line++) {
            values[starts[line] + 2 * rank] = 0;
            values[starts[line] + 2 * rank + 1] = 0;
        }
    }

    void leaveOutRow(int row) {
        Arrays.fill(values, slots[row] * slotFloats(), (slots[row] + 1) * slotFloats(), 0);
        rows--;
        System.arraycopy(slots, row + 1, slots, row, rows - row);
        findStarts();
    }

    /** Multiplies this row and all later ones by the gain. */
    void amplifyFrom(int row, double gain) {
        for (int at = slots[row] * slotFloats(); at < trainingLength * slotFloats(); at++) {
            values[at] *= (float) gain;
        }
    }

    /** Writes the slots in use, in the units that they came in. */
    void write(Training target) {
        Arrays.fill(target.observations, 0);
        for (int row = 0; row < rows; row++) {
            int first = slots[row] * slotFloats();
            kernels.addMultiple(values, first, slotFloats(), (float) (1 / scale), 0, target.observations, first);
        }
        target.rows = rows;
        System.arraycopy(slots, 0, target.slots, 0, rows);
        target.unused = unused;
    }
}
