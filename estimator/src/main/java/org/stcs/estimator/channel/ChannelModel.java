package org.stcs.estimator.channel;

import java.util.Random;

/** One user's channel, block after block. A simulated one has a power of the order of 1 in each coefficient. */
public interface ChannelModel {
    BlockChannel next();

    /** Makes a model that takes all its randomness from one source. */
    @FunctionalInterface
    interface Factory {
        ChannelModel create(Random random);
    }
}
