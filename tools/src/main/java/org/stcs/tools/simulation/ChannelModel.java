package org.stcs.tools.simulation;

import java.util.Random;

/** A sequence of simulated channels, with a power of the order of 1 on each antenna and subcarrier. */
public interface ChannelModel {
    /** The next block's channel: complex, shape (P, N), in the antenna-frequency domain. */
    float[] next();

    /** Makes a model that takes all its randomness from one source. */
    @FunctionalInterface
    interface Factory {
        ChannelModel create(Random random);
    }
}
