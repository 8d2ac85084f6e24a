package org.stcs.estimator.front;

import java.util.Arrays;
import org.stcs.estimator.kernel.SampleKernels;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** Takes a carrier offset and a delay out of a block, and puts the delay back into its estimate. */
public final class Rotator {
    private final SampleKernels samples;
    private final int subcarriers;
    private final Training corrected;
    private final Phasors alongSlots;
    private final Phasors acrossSubcarriers;
    private final float[] rampCos;
    private final float[] rampSin;
    private final float[] flatCos;
    private final float[] flatSin;

    public Rotator(Setup setup) {
        subcarriers = setup.subcarriers();
        samples = setup.kernels().samples();
        int trainingLength = setup.trainingLength();
        int antennas = setup.antennas();
        corrected = new Training(trainingLength);
        corrected.observations = new float[2 * trainingLength * setup.slotSize()];
        alongSlots = new Phasors(trainingLength);
        acrossSubcarriers = new Phasors(subcarriers);
        rampCos = new float[2 * setup.slotSize()];
        rampSin = new float[2 * setup.slotSize()];
        flatCos = new float[2 * antennas];
        flatSin = new float[2 * antennas];
        Arrays.fill(flatCos, 1);
    }

    /**
     * The block times {@code exp(-2 pi j offset m) exp(2 pi j delay p / P)}. It lasts until the next call.
     *
     * @param offset in cycles per slot
     * @param delay in taps
     */
    public Training remove(Training training, double offset, double delay) {
        if (offset == 0 && delay == 0) {
            return training;
        }
        alongSlots.turn(-offset);
        acrossSubcarriers.turn(delay / subcarriers);
        for (int at = 0; at < rampCos.length; at++) {
            rampCos[at] = (float) acrossSubcarriers.cos[at / 2 % subcarriers];
            rampSin[at] = (float) acrossSubcarriers.sin[at / 2 % subcarriers];
        }
        for (int row = 0; row < training.rows; row++) {
            int slot = training.slots[row];
            samples.rotate(
                    training.observations,
                    slot * rampCos.length,
                    (float) alongSlots.cos[slot],
                    (float) alongSlots.sin[slot],
                    rampCos,
                    rampSin,
                    corrected.observations);
        }
        corrected.describeAs(training);
        return corrected;
    }

    /** Delays a channel of shape (R, P, N) by that many taps. */
    void restore(float[] channel, double delay) {
        if (delay == 0) {
            return;
        }
        acrossSubcarriers.turn(-delay / subcarriers);
        for (int column = 0; column < rampCos.length / 2; column++) {
            float cos = (float) acrossSubcarriers.cos[column % subcarriers];
            float sin = (float) acrossSubcarriers.sin[column % subcarriers];
            samples.rotate(channel, column * flatCos.length, cos, sin, flatCos, flatSin, channel);
        }
    }
}
