package org.stcs.estimator.turbo;

import org.stcs.estimator.operator.ChannelWriter;
import org.stcs.estimator.operator.Sensing;
import org.stcs.estimator.support.Support;
import org.stcs.estimator.tile.Tile;

/** Turns the state of a turbo loop into the estimate: Module A's posterior mean, on the antennas and subcarriers. */
final class Posterior {
    /** Its tiles hold the estimate by column, until that is written. */
    final ChannelWriter writer;

    private final Sensing sensing;
    private final LinearModule[][] linear;
    private final Support[] support;
    private final Tile scratch;

    /** The modules are by tile. */
    Posterior(ChannelWriter writer, Sensing sensing, LinearModule[][] linear, Support[] support, Tile scratch) {
        this.writer = writer;
        this.sensing = sensing;
        this.linear = linear;
        this.support = support;
        this.scratch = scratch;
    }

    /** Fills the writer's tiles. */
    void compute(double noise) {
        for (int tile = 0; tile < linear.length; tile++) {
            for (int receiver = 0; receiver < linear[tile].length; receiver++) {
                linear[tile][receiver].posterior(noise, support[tile].activity, scratch, writer.tile(receiver, tile));
            }
        }
    }

    /** Writes those tiles in the units of the observations. The modules count that power as 1. */
    void write(double power, float[] channel) {
        writer.write(sensing.outputScale * Math.sqrt(power), channel);
    }
}
