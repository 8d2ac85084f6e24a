package org.stcs.estimator;

import java.util.Objects;
import org.stcs.estimator.link.PilotMatrix;

/**
 * A link's pilots as its transmitter sees them. On every subcarrier, {@code y[m] = sum_n X[m][n] h[n]}, with no
 * conjugate. Subcarriers count in a slot's order. For use by one thread, off the hot path.
 */
public final class Pilots {
    private final Link link;
    private final PilotMatrix matrix;

    public Pilots(Link link) {
        this.link = link;
        matrix = PilotMatrix.of(link.model());
    }

    /**
     * Row {@code slot} of that block's {@code X}: what each antenna sends. Complex, shape (N). It has unit norm, unless
     * the link was given a matrix.
     *
     * @throws IllegalStateException if the link's pilots differ by subcarrier
     */
    public float[] symbol(long block, int slot) {
        if (link.pilotsPerSubcarrier()) {
            throw new IllegalStateException("the pilots differ by subcarrier, so a symbol needs one");
        }
        return symbol(block, slot, 0);
    }

    /** The same on one subcarrier, for any link. */
    public float[] symbol(long block, int slot, int subcarrier) {
        float[] weights = new float[2 * link.antennas()];
        matrix.symbol(
                block,
                Objects.checkIndex(slot, link.trainingLength()),
                Objects.checkIndex(subcarrier, link.subcarriers()),
                weights);
        return weights;
    }

    /**
     * What is received of that block, before noise. Complex, shape (M, R, P).
     *
     * @param channel complex, shape (R, P, N), on the pilots' subcarriers
     */
    public float[] observe(long block, float[] channel) {
        Shapes.check("channel", channel.length, 2 * link.slotSize() * link.antennas());
        float[] observations = new float[2 * link.trainingLength() * link.slotSize()];
        matrix.observe(block, channel, observations);
        return observations;
    }

    /** As {@link #observe}, for a channel that moves: it writes only that slot of the block's observations. */
    public void observeSlot(long block, int slot, float[] channel, float[] observations) {
        Shapes.check("channel", channel.length, 2 * link.slotSize() * link.antennas());
        Shapes.check("observations", observations.length, 2 * link.trainingLength() * link.slotSize());
        matrix.observeSlot(block, Objects.checkIndex(slot, link.trainingLength()), channel, observations);
    }
}
