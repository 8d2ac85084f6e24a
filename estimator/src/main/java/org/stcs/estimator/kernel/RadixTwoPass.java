package org.stcs.estimator.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.stcs.estimator.kernel.Lanes.COUNT;
import static org.stcs.estimator.kernel.Lanes.ROW;
import static org.stcs.estimator.kernel.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** A last pass of radix 2, which has no twiddle factors. */
final class RadixTwoPass extends FftPass {
    RadixTwoPass(int length) {
        super(length, 2, 2);
    }

    @Override
    void apply(float[] tile) {
        for (int at : starts) {
            FloatVector re0 = fromArray(SPECIES, tile, at);
            FloatVector im0 = fromArray(SPECIES, tile, at + COUNT);
            FloatVector re1 = fromArray(SPECIES, tile, at + ROW);
            FloatVector im1 = fromArray(SPECIES, tile, at + ROW + COUNT);
            re0.add(re1).intoArray(tile, at);
            im0.add(im1).intoArray(tile, at + COUNT);
            re0.sub(re1).intoArray(tile, at + ROW);
            im0.sub(im1).intoArray(tile, at + ROW + COUNT);
        }
    }
}
