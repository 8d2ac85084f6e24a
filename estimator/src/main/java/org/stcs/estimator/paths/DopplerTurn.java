package org.stcs.estimator.paths;

import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.tile.Tile;

/** Takes a Doppler shift out of tiles that have a row for each slot. */
final class DopplerTurn {
    private final float[] slots;
    private final RowMap slotRows;
    private final float[] factors;
    private final Tile turned;

    DopplerTurn(Kernels kernels, Axes axes) {
        slots = axes.slots;
        slotRows = RowMap.gathering(slots.length, slot -> slot);
        factors = new float[2 * slots.length];
        turned = new Tile(kernels, slots.length);
    }

    /** In cycles per slot. Each slot's factor comes from the last one's, which spares a sine and a cosine. */
    void setShift(double doppler) {
        double stepCos = Math.cos(2 * Math.PI * doppler);
        double stepSin = -Math.sin(2 * Math.PI * doppler);
        double cos = Math.cos(2 * Math.PI * doppler * slots[0]);
        double sin = -Math.sin(2 * Math.PI * doppler * slots[0]);
        for (int slot = 0; slot < slots.length; slot++) {
            factors[2 * slot] = (float) cos;
            factors[2 * slot + 1] = (float) sin;
            double next = cos * stepCos - sin * stepSin;
            sin = cos * stepSin + sin * stepCos;
            cos = next;
        }
    }

    /** The result lasts until the next call. */
    Tile apply(Tile source) {
        turned.modulateFrom(source, slotRows, slots.length, factors);
        return turned;
    }
}
