package org.stcs.estimator.support;

import org.stcs.estimator.tile.Tile;

/** What one module of the turbo loop tells the other about a tile of columns: a mean, and its error variance. */
public final class Message {
    public final Tile mean;
    /** The error variance of each lane. */
    public final double[] variance;

    public Message(Tile mean, int lanes) {
        this.mean = mean;
        variance = new double[lanes];
    }
}
