package org.stcs.estimator.channel;

import java.util.function.Supplier;
import org.stcs.estimator.Pilots;

/** The channel during one block. Arrays are interleaved complex. */
public interface BlockChannel {
    /** The channel at the block's last slot, on the output subcarriers. Shape (R, outputs, N). */
    float[] truth();

    /** The received pilots of that block, without noise. Shape (M, R, P). */
    float[] observe(Pilots pilots, long block);

    /**
     * A channel that is constant during the block.
     *
     * @param onPilots shape (R, P, N)
     * @param onOutputs shape (R, outputs, N)
     */
    static BlockChannel frozen(Supplier<float[]> onPilots, Supplier<float[]> onOutputs) {
        return new BlockChannel() {
            @Override
            public float[] truth() {
                return onOutputs.get();
            }

            @Override
            public float[] observe(Pilots pilots, long block) {
                return pilots.observe(block, onPilots.get());
            }
        };
    }
}
