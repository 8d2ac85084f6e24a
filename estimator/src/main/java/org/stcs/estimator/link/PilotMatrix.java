package org.stcs.estimator.link;

/**
 * The definition of a link's pilots, as the transmitter sees them. On every subcarrier and receive antenna,
 * {@code y[m] = sum_n X[m][n] h[n]} with no conjugate, where {@code h} is in the antenna domain. Arrays are interleaved
 * complex, with subcarriers in a slot's order. For one thread, off the hot path.
 */
public abstract class PilotMatrix {
    final LinkModel link;
    private final float[] row;

    PilotMatrix(LinkModel link) {
        this.link = link;
        row = new float[2 * link.antennas()];
    }

    public static PilotMatrix of(LinkModel link) {
        if (link.hasDftPilots()) {
            return new DftPilotMatrix(link);
        }
        PilotTable table = link.table();
        return new PilotMatrix(link) {
            @Override
            public void symbol(long block, int slot, int subcarrier, float[] weights) {
                table.symbol(table.patternOf(block), slot, subcarrier, weights);
            }
        };
    }

    /** Writes the training symbol of one slot and subcarrier: a weight for each antenna. Shape (N). */
    public abstract void symbol(long block, int slot, int subcarrier, float[] weights);

    /** Writes one block's noiseless observations of a channel of shape (R, P, N). Shape (M, R, P). */
    public void observe(long block, float[] channel, float[] observations) {
        for (int slot = 0; slot < link.trainingLength(); slot++) {
            observeSlot(block, slot, channel, observations);
        }
    }

    /** Like {@link #observe}, but writes only that slot. */
    public final void observeSlot(long block, int slot, float[] channel, float[] observations) {
        int subcarriers = link.subcarriers().count();
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            if (subcarrier == 0 || link.pilots().differsBySubcarrier()) {
                symbol(block, slot, subcarrier, row);
            }
            for (int column = subcarrier; column < link.slotSize(); column += subcarriers) {
                multiply(channel, column * row.length, observations, 2 * (slot * link.slotSize() + column));
            }
        }
    }

    private void multiply(float[] channel, int first, float[] target, int to) {
        double re = 0;
        double im = 0;
        for (int at = 0; at < row.length; at += 2) {
            re += (double) row[at] * channel[first + at] - (double) row[at + 1] * channel[first + at + 1];
            im += (double) row[at] * channel[first + at + 1] + (double) row[at + 1] * channel[first + at];
        }
        target[to] = (float) re;
        target[to + 1] = (float) im;
    }
}
