package org.stcs.estimator.front;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Setup;

/**
 * Takes out of a block a delay that grows from its first slot on, as a sample clock error makes it do. Slots are turned about
 * the middle of the band. Any other centre differs only by a carrier offset.
 */
public final class DelayRamp {
    /** The position of each subcarrier, in rising order, less that of the middle. */
    public final double[] offsets;

    private final SampleKernels kernels;
    private final int receivers;
    private final float[] cos;
    private final float[] sin;
    private final double[] turns;
    private final double[] steps;

    public DelayRamp(Setup setup) {
        kernels = setup.kernels().samples();
        receivers = setup.receivers();
        int[] positions =
                IntStream.of(setup.link().subcarriers().positions()).sorted().toArray();
        double middle = (positions[0] + (double) positions[positions.length - 1]) / 2;
        offsets = IntStream.of(positions)
                .mapToDouble(position -> position - middle)
                .toArray();
        cos = new float[2 * positions.length];
        sin = new float[cos.length];
        turns = new double[cos.length];
        steps = new double[cos.length];
    }

    /**
     * The arrays are complex, shape (M, R, P), and may be the same.
     *
     * @param drift in cycles for each slot and unit of position
     */
    public void remove(double drift, int[] slots, int rows, float[] source, float[] target) {
        for (int rank = 0; rank < offsets.length; rank++) {
            steps[2 * rank] = Math.cos(2 * Math.PI * drift * offsets[rank]);
            steps[2 * rank + 1] = Math.sin(2 * Math.PI * drift * offsets[rank]);
            turns[2 * rank] = 1;
            turns[2 * rank + 1] = 0;
        }
        for (int slot = 0, row = 0; row < rows; slot++) {
            for (int at = 0; at < turns.length; at += 2) {
                double re = turns[at];
                double im = turns[at + 1];
                cos[at] = (float) re;
                cos[at + 1] = (float) re;
                sin[at] = (float) im;
                sin[at + 1] = (float) im;
                turns[at] = re * steps[at] - im * steps[at + 1];
                turns[at + 1] = re * steps[at + 1] + im * steps[at];
            }
            for (int receiver = 0; slot == slots[row] && receiver < receivers; receiver++) {
                kernels.rotate(source, (slot * receivers + receiver) * cos.length, 1, 0, cos, sin, target);
            }
            row += slot == slots[row] ? 1 : 0;
        }
    }
}
