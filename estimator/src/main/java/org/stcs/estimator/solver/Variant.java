package org.stcs.estimator.solver;

import org.jspecify.annotations.Nullable;

/**
 * How a run departs from the usual one, for comparison with the paper.
 *
 * @param printedForm whether to leave out the changes that keep the turbo loop stable
 * @param knownNoise whether the link's noise variance is exact, rather than a starting value
 * @param prior the channel's true prior, which then takes the place of EM
 * @param rating whether a solver may spend a second run on predicting its error
 * @param budget ends the turbo loop early
 */
public record Variant(
        boolean printedForm,
        boolean knownNoise,
        @Nullable MarkovPrior prior,
        @Nullable Watcher watcher,
        boolean rating,
        Budget budget) {
    public static final Variant USUAL = new Variant(false, false, null, null, true, Budget.UNLIMITED);

    /** Sees the estimate as it improves. */
    public interface Watcher {
        /** Iterations count from 1. The channel is complex, shape (P, N), and is overwritten by the next one. */
        void afterIteration(int iteration, float[] channel);
    }

    public Variant withPrintedForm(boolean printed) {
        return new Variant(printed, knownNoise, prior, watcher, rating, budget);
    }

    public Variant withKnownNoise(boolean known) {
        return new Variant(printedForm, known, prior, watcher, rating, budget);
    }

    public Variant withPrior(MarkovPrior known) {
        return new Variant(printedForm, knownNoise, known, watcher, rating, budget);
    }

    public Variant withWatcher(Watcher newWatcher) {
        return new Variant(printedForm, knownNoise, prior, newWatcher, rating, budget);
    }

    public Variant withRating(boolean rate) {
        return new Variant(printedForm, knownNoise, prior, watcher, rate, budget);
    }

    public Variant withBudget(Budget limit) {
        return new Variant(printedForm, knownNoise, prior, watcher, rating, limit);
    }
}
