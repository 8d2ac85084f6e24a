package org.stcs.tools.bridge;

import java.util.List;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.PropagationPath;

/** An estimate's numbers as flat arrays, since each call from Python or Octave costs more than the copying. */
final class Figures {
    private static final int PATH_FIELDS = 8;

    private Figures() {}

    /**
     * Returns the predicted NMSE in dB, 1 if reliable, the noise variance, the carrier offset, the iterations, the rows
     * used, and 1 if started warm.
     */
    static double[] of(Estimate estimate) {
        return new double[] {
            estimate.predictedNmseDb(),
            estimate.isReliable() ? 1 : 0,
            estimate.noiseVariance(),
            estimate.carrierOffset(),
            estimate.iterations(),
            estimate.rowsUsed(),
            estimate.warmStarted() ? 1 : 0
        };
    }

    /**
     * Returns a row for each path, in the order of {@link PropagationPath}'s fields. Seconds and hertz are NaN if the
     * link has no units.
     */
    static double[] of(List<PropagationPath> paths) {
        double[] table = new double[PATH_FIELDS * paths.size()];
        int at = 0;
        for (PropagationPath path : paths) {
            table[at++] = path.power();
            table[at++] = path.rowStep();
            table[at++] = path.columnStep();
            table[at++] = path.polarisation();
            table[at++] = path.delay();
            table[at++] = path.doppler();
            table[at++] = path.delaySeconds().orElse(Double.NaN);
            table[at++] = path.dopplerHz().orElse(Double.NaN);
        }
        return table;
    }
}
