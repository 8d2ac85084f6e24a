package org.stcs.estimator;

import java.util.Objects;
import org.stcs.estimator.pilots.PilotMatrix;

/**
 * A link's pilots as its transmitter sees them. On every subcarrier, {@code y[m] = sum_n X[m][n] h[n]}, with no
 * conjugate. For use by one thread, off the hot path.
 */
public final class Pilots {
    private final Link link;
    private final PilotMatrix matrix;

    public Pilots(Link link) {
        this.link = link;
        matrix = new PilotMatrix(link.newPattern());
    }

    /**
     * Row {@code slot} of that block's {@code X}: what each antenna sends. Complex, shape (N), of unit norm.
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

    /** What is received of that block through a channel of shape (P, N), before noise. Complex, shape (M, P). */
    public float[] observe(long block, float[] channel) {
        Shapes.check("channel", channel.length, 2 * link.subcarriers() * link.antennas());
        float[] observations = new float[2 * link.trainingLength() * link.subcarriers()];
        matrix.observe(block, channel, observations);
        return observations;
    }
}
