package org.stcs.receiver;

import org.agrona.concurrent.IdleStrategy;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.kernel.Kernels;

/**
 * Spins on a little vector arithmetic. After milliseconds of {@code PAUSE} instructions a core can run vector code at
 * half speed, and for longer than a block takes.
 */
final class VectorSpin implements IdleStrategy {
    /** One spin then takes about 0.1 us. */
    private static final int ROWS = 64;

    private static final int SPINS_PER_YIELD = 256;

    private final Kernels kernels;
    private final float[] tile;
    private final float[] zeros;
    private final long maxSpins;
    private final IdleStrategy afterwards;
    private long spins;

    /** After that many spins with no work, the other strategy takes over. With no limit, it never leaves its core. */
    VectorSpin(EstimatorSettings settings, long maxSpins, IdleStrategy afterwards) {
        this.maxSpins = maxSpins;
        this.afterwards = afterwards;
        kernels = settings.scalarKernel() ? Kernels.scalar() : Kernels.fastest();
        tile = kernels.layout().newTile(ROWS);
        zeros = new float[kernels.layout().lanes()];
    }

    @Override
    public void idle(int workCount) {
        if (workCount > 0) {
            reset();
        } else {
            idle();
        }
    }

    @Override
    public void idle() {
        if (spins < maxSpins) {
            // A consumer that was woken onto this core would otherwise wait for the scheduler's next tick.
            if (spins++ % SPINS_PER_YIELD == 0 && maxSpins != Long.MAX_VALUE) {
                Thread.yield();
            }
            kernels.tiles().multiply(tile, zeros, zeros);
        } else {
            afterwards.idle();
        }
    }

    @Override
    public void reset() {
        spins = 0;
        afterwards.reset();
    }
}
