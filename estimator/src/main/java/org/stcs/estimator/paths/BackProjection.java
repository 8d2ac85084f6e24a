package org.stcs.estimator.paths;

import org.stcs.estimator.tile.Tile;

/** The residual, correlated with the pilots at each antenna and with each bin of delay, at one Doppler shift. */
interface BackProjection {
    /** Takes the residual as it is now. */
    void load();

    /** Chooses a receive antenna, and a Doppler shift in cycles per slot. */
    void select(int receiver, double doppler);

    /** Writes one tile of delays, with the antennas in the rows where the pilots leave them. */
    void write(int index, Tile antennas);
}
