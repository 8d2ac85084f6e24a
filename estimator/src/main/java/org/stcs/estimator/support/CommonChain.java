package org.stcs.estimator.support;

import java.util.stream.IntStream;
import org.stcs.estimator.kernel.ChainKernels;
import org.stcs.estimator.kernel.ChainModel;
import org.stcs.estimator.kernel.ChainPosterior;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.tile.Plane;

/**
 * The one chain of STCS-FS. An angle's log likelihood ratio is the sum of those of all subcarriers. A single recursion
 * has no lanes to fill, so it runs on the scalar kernel.
 */
final class CommonChain {
    /** Smaller probabilities would turn into denormals in the tiles. */
    private static final float NEGLIGIBLE = 1e-12f;

    /** Summed over its lanes, this is the part of the log2 likelihood ratio that depends on the angle. */
    final Plane energies;

    /** {@code P(s[n] = 1)}, the same in every lane. */
    final Plane support;

    /** The part of the log2 likelihood ratio that is the same for all angles. */
    double offset;

    /** The weight of each subcarrier in the sum. */
    double independence = 1;

    private final ChainKernels kernels = Kernels.scalar().chains();
    private final ChainModel model = new ChainModel(1);
    private final ChainPosterior posterior = new ChainPosterior(1);
    private final float[] probabilities;
    private final float[] amplitudes;
    private final float[] noMemory;
    private final int[] rows;

    CommonChain(Kernels tileKernels, int antennas) {
        energies = new Plane(tileKernels, antennas);
        support = new Plane(tileKernels, antennas);
        probabilities = new float[antennas];
        amplitudes = new float[2 * antennas];
        noMemory = new float[antennas];
        rows = IntStream.range(0, antennas).toArray();
        model.slope[0] = 1;
    }

    void start(double density, double fall) {
        Transitions.start(model, 0, density, fall);
    }

    void clear() {
        energies.clear();
        offset = 0;
    }

    void infer() {
        for (int angle = 0; angle < rows.length; angle++) {
            amplitudes[2 * angle] = (float) Math.sqrt(independence * energies.sumOfRow(angle));
        }
        model.offset[0] = (float) (independence * offset);
        kernels.infer(amplitudes, rows, noMemory, model, probabilities, posterior);
        for (int angle = 0; angle < rows.length; angle++) {
            support.fillRow(angle, probabilities[angle] < NEGLIGIBLE ? 0 : Math.min(probabilities[angle], 1));
        }
    }

    void learn() {
        Transitions.learn(model, 0, posterior, rows.length);
    }
}
