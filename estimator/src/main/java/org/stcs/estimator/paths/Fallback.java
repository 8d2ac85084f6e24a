package org.stcs.estimator.paths;

import org.stcs.estimator.quality.HeldOutResidual;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;

/**
 * Leans on STCS-DS as far as the held-out slots ask. It takes the share that would have fitted them best in recent
 * blocks, and gives the paths only as much of the rest as is clearly no luck.
 */
final class Fallback {
    /** Less of STCS-DS than this is not worth running it again for. */
    private static final double MIN_SHARE = 0.15;

    private static final double MEMORY = 0.8;

    private final Solver solver;
    private final Outcome rough = new Outcome();

    // Sums over the held-out slots of recent blocks, with d the paths' misfit less that of STCS-DS.
    private double roughEnergy;
    private double roughTimesD;
    private double squaredD;
    private double noiseEnergy;

    Fallback(Solver solver) {
        this.solver = solver;
    }

    /** {@code noise} is what it adds to the energy of either misfit. */
    void compare(double[] misfit, double[] roughMisfit, double noise, boolean sameModel) {
        double memory = sameModel ? MEMORY : 0;
        double own = HeldOutResidual.dot(roughMisfit, roughMisfit);
        double common = HeldOutResidual.dot(misfit, roughMisfit);
        roughEnergy = memory * roughEnergy + own;
        roughTimesD = memory * roughTimesD + common - own;
        squaredD = memory * squaredD + HeldOutResidual.dot(misfit, misfit) + own - 2 * common;
        noiseEnergy = memory * noiseEnergy + noise;
    }

    /** Mixes STCS-DS into the channel and its predicted error. {@code scratch} is as large as the channel. */
    void apply(Training training, int heldOut, float[] channel, float[] scratch, Outcome outcome) {
        double best = squaredD > 0 ? Math.max(0, Math.min(-roughTimesD / squaredD, 1)) : 0;
        double lead = gained(best);
        // A slow channel repeats its errors, so only one block's slots count as samples.
        double doubt = Math.max(roughEnergy - noiseEnergy - lead, 0) / (2 * heldOut);
        float pathShare = lead > 0 ? (float) (best * lead / (lead + doubt)) : 0;
        if (pathShare > 1 - MIN_SHARE && lead > (roughEnergy - noiseEnergy) / 2) {
            return;
        }
        solver.solve(training, scratch, rough);
        for (int at = 0; at < channel.length; at++) {
            channel[at] = pathShare * channel[at] + (1 - pathShare) * scratch[at];
        }
        // Where the two are about equally good, their ratio is surer than either's own figure on so few slots.
        double ratio = 1 - gained(pathShare) / Math.max(roughEnergy - noiseEnergy, lead + Double.MIN_NORMAL);
        double weight = Math.min(Math.max(2 * ratio, 1 - pathShare), 1);
        double relative = Math.max(ratio, (1 - pathShare) * (1 - pathShare)) * rough.predictedNmse;
        outcome.predictedNmse = Math.pow(relative, weight) * Math.pow(outcome.predictedNmse, 1 - weight);
    }

    private double gained(double pathShare) {
        return -pathShare * (2 * roughTimesD + pathShare * squaredD);
    }
}
