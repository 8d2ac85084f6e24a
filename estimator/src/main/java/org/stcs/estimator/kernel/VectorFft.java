package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ORIGIN;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** A transform on all lanes at once. An inverse DFT is the forward one of the input at {@code -n}. */
abstract class VectorFft implements Fft {
    final int length;

    VectorFft(int length) {
        this.length = length;
    }

    @Override
    public final void inverse(float[] tile) {
        mirror(tile, length);
        forward(tile);
    }

    private static void mirror(float[] tile, int length) {
        for (int row = 1; row < (length + 1) / 2; row++) {
            int low = ORIGIN + row * ROW;
            int high = ORIGIN + (length - row) * ROW;
            FloatVector re = fromArray(SPECIES, tile, low);
            FloatVector im = fromArray(SPECIES, tile, low + COUNT);
            fromArray(SPECIES, tile, high).intoArray(tile, low);
            fromArray(SPECIES, tile, high + COUNT).intoArray(tile, low + COUNT);
            re.intoArray(tile, high);
            im.intoArray(tile, high + COUNT);
        }
    }
}
