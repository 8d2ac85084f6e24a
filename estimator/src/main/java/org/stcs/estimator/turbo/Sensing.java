package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.RowMap;
import org.stcs.estimator.pilots.PilotPattern;

/**
 * The sensing matrix {@code A = S F R} of the current block, as an FFT and tables of rows. Neither the permutation
 * {@code R} nor the selection {@code S} moves any data: the passes on either side of the FFT read through the tables.
 */
final class Sensing {
    final Fft fft;
    final int antennas;

    /** Makes {@link #fft} unitary. */
    final double unitary;

    /** Entry {@code n} is angle {@code n}: from its row after an inverse FFT, to its row before a forward one. */
    final RowMap angles;

    /** The same, from the rows of the previous block's pilots to the rows of this block's. */
    final RowMap hop;

    /** Frequencies, the observed ones first: from their rows after a forward FFT, to those before an inverse one. */
    final RowMap frequencies;

    private final PilotPattern pattern;
    private final boolean[] listed;
    private int observed;

    Sensing(Kernels kernels, PilotPattern pattern) {
        this.pattern = pattern;
        antennas = pattern.antennas();
        fft = kernels.newFft(antennas);
        unitary = 1 / Math.sqrt(antennas);
        angles = new RowMap(antennas);
        hop = new RowMap(antennas);
        frequencies = new RowMap(antennas);
        listed = new boolean[antennas];
        mapAngles();
    }

    /** Takes on the pilots of a block, of which these slots arrived. Returns whether the permutation changed. */
    boolean select(long block, int[] slots, int slotCount) {
        boolean hopped = pattern.moveTo(block);
        if (hopped) {
            System.arraycopy(angles.from, 0, hop.from, 0, antennas);
            mapAngles();
            System.arraycopy(angles.to, 0, hop.to, 0, antennas);
        }
        observed = slotCount;
        Arrays.fill(listed, false);
        for (int i = 0; i < slotCount; i++) {
            list(i, pattern.rowOf(slots[i]));
        }
        int entry = slotCount;
        for (int frequency = 0; frequency < antennas; frequency++) {
            if (!listed[frequency]) {
                list(entry++, frequency);
            }
        }
        return hopped;
    }

    /** M, less the slots that are missing. */
    int observed() {
        return observed;
    }

    private void list(int entry, int frequency) {
        frequencies.from[entry] = fft.rowOf(frequency);
        frequencies.to[entry] = frequency;
        listed[frequency] = true;
    }

    private void mapAngles() {
        for (int position = 0; position < antennas; position++) {
            angles.from[pattern.angleAt(position)] = fft.rowOf(position);
            angles.to[pattern.angleAt(position)] = position;
        }
    }
}
