package org.stcs.estimator.solver;

import org.jspecify.annotations.Nullable;

/**
 * How a run departs from the usual one, for comparison with the paper.
 *
 * @param printedForm whether to leave out the changes that keep the turbo loop stable
 * @param knownNoise whether the link's noise variance is exact, rather than a starting value
 * @param prior the channel's true prior, which then takes the place of EM
 * @param rating whether a solver may spend a second run on predicting its error
 */
public record Variant(
        boolean printedForm,
        boolean knownNoise,
        @Nullable MarkovPrior prior,
        @Nullable Watcher watcher,
        boolean rating) {
    public static final Variant USUAL = new Variant(false, false, null, null, true);

    /** Sees the estimate as it improves. */
    public interface Watcher {
        /** Iterations count from 1. The channel is complex, shape (P, N), and is overwritten by the next one. */
        void afterIteration(int iteration, float[] channel);
    }

    public Variant withPrintedForm(boolean printed) {
        return new Variant(printed, knownNoise, prior, watcher, rating);
    }

    public Variant withKnownNoise(boolean known) {
        return new Variant(printedForm, known, prior, watcher, rating);
    }

    public Variant withPrior(MarkovPrior known) {
        return new Variant(printedForm, knownNoise, known, watcher, rating);
    }

    public Variant withWatcher(Watcher newWatcher) {
        return new Variant(printedForm, knownNoise, prior, newWatcher, rating);
    }

    public Variant withRating(boolean rate) {
        return new Variant(printedForm, knownNoise, prior, watcher, rate);
    }
}
