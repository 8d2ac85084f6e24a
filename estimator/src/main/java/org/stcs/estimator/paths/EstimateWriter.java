package org.stcs.estimator.paths;

import org.jspecify.annotations.Nullable;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;

/** Writes a block's estimate, from the paths and from what they leave, together with its predicted error. */
final class EstimateWriter {
    private static final double POOR_NMSE = 0.32;
    private static final double POOR_FIT = 1.2;

    /** The last slot is in a fade if the block's mean power is more than this many times its own. */
    private static final double FADE = 1.2;

    /** The share of the error that the diffuse part must be expected to remove. What it does remove is less than half of that. */
    private static final double DIFFUSE_WORTH = 0.05;

    final ChannelOutput output;
    final ErrorModel errors;

    private final PathFit fit;
    private final SparsityTest sparsity;
    private final UserHistory history;
    private final PathReport report;
    private final int horizon;

    EstimateWriter(
            Setup setup, PathFit fit, UserHistory history, Doubt doubt, SparsityTest sparsity, Continuity continuity) {
        this.fit = fit;
        this.history = history;
        this.sparsity = sparsity;
        output = new ChannelOutput(setup, fit);
        errors = new ErrorModel(setup, fit, output, doubt);
        report = new PathReport(setup, continuity);
        horizon = setup.timing().horizon();
    }

    /** Does what needs neither the final gains nor the late slots. The offset is that of the carrier. */
    void prepare(double offset, Outcome outcome) {
        output.aim(offset);
        report.write(fit.paths, outcome.details);
        outcome.carrierOffset = Axes.wrap(offset);
        errors.prepare(history.blocksWith(outcome.warm));
    }

    /**
     * Follows {@link #prepare}. Without any paths, the predicted error is left to the caller.
     *
     * @param dense the estimate of what the paths leave, if STCS-DS made one
     */
    void write(@Nullable DenseRemainder dense, boolean withDiffuse, float[] channel, Outcome outcome) {
        output.write(channel);
        outcome.noiseVariance = dense == null ? fit.remainder.noise * fit.unit : dense.outcome.noiseVariance;
        if (dense != null) {
            dense.addTo(channel);
        } else if (withDiffuse) {
            output.addDiffuse(channel);
        }
        if (fit.paths.size() > 0) {
            outcome.predictedNmse = predictNmse(dense, channel, outcome);
            if (outcome.predictedNmse > POOR_NMSE && horizon == 0) {
                // Paths that fit by chance can hold more power than the channel has.
                output.limitPower(fit.observedPower() * (1 - outcome.predictedNmse / 2), channel);
            }
        }
    }

    /** Whether the Wiener estimate of the diffuse part is worth its time, for a known user. */
    boolean hasDiffusePart() {
        return output.diffuseGain() > DIFFUSE_WORTH * history.nmse * fit.explainedPower();
    }

    private double predictNmse(@Nullable DenseRemainder dense, float[] channel, Outcome outcome) {
        int blocks = history.blocksWith(outcome.warm);
        double explained = fit.explainedPower();
        double signal = explained + (dense == null ? fit.remainder.diffusePower(0) : dense.signal);
        // The paths have absorbed part of the remainder, of which STCS-DS knows nothing.
        double rest = dense == null
                ? errors.ofDiffusePart(blocks)
                : dense.signal * dense.outcome.predictedNmse * (1 + explained / signal);
        double error = errors.predict(outcome.warm ? history.rise(5) : 0, rest, outcome.details);
        // A narrow cluster can be in a fade at the last slot, and the error is then a larger share of it.
        signal = horizon > 0 ? signal : Math.min(signal, FADE * (output.power(channel) + error));
        // False paths are right only where the pilots looked, and add as much error again elsewhere.
        double right = fit.remainder.ownShare() * explained / fit.observedPower();
        double ifFalse = 2 * (1 - right) * sparsity.falseProbability();
        // With common pilots, a fit that is poor has more false paths than its own terms allow for.
        error *= fit.responses.common && horizon == 0 ? 1 + POOR_FIT * error / signal : 1;
        return error < signal ? Math.min(error / signal + ifFalse + fit.pilots.blindShare, 1) : 1;
    }
}
