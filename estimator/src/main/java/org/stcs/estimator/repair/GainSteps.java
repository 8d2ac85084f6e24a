package org.stcs.estimator.repair;

import org.stcs.estimator.solver.Faults;

/**
 * Finds a step in gain within a block, and takes the slots after it back to the gain of the first. A step in the receiver shows
 * in the signal and in the noise, and one in the transmitter in the signal alone, where it must be told from fading.
 */
final class GainSteps {
    /**
     * Thresholds on the log-likelihood ratio: of a step against a constant level, and of a step in the signal alone
     * against fading.
     */
    private static final double SIGNIFICANT = 16;

    private static final double NOT_FADING = 10;

    /** The same against fast fading. Empirical: it rules out most false steps, and about 7% of true ones. */
    private static final double NOT_FAST_FADING = 3;

    /**
     * The least change in power that is corrected, as a natural logarithm. A smaller one leaves an error below -30 dB.
     */
    private static final double MIN_STEP = 0.12;

    /** The steps in the signal and in the noise agree if their squared difference is within this many variances. */
    private static final double AGREEING = 9;

    private final WorkingBlock block;
    private final double independent;
    private final StepFit signal;
    private final StepFit noise;

    GainSteps(WorkingBlock block, boolean common) {
        independent = independentValues(block.subcarriers, common);
        this.block = block;
        signal = new StepFit(block.trainingLength);
        noise = new StepFit(block.trainingLength);
    }

    /**
     * Removes a step, and returns whether there was one.
     *
     * @param errors the energy of each row's prediction errors, which is mostly noise
     * @param errorTerms how many squared errors each of those energies sums, or 0 if there are none
     */
    boolean remove(double[] energies, double[] errors, int errorTerms, Faults faults) {
        int rows = block.rows;
        if (rows < 2) {
            return false;
        }
        signal.load(energies, rows, block.slotFloats() / 2.0, independent);
        noise.load(errors, errorTerms > 0 ? rows : 0, errorTerms, 1);
        boolean hasNoise = errorTerms > 0;
        if (signal.roughEvidence() + (hasNoise ? noise.roughEvidence() : 0) < SIGNIFICANT / 2) {
            return false;
        }
        place(rows, hasNoise);
        double step = Math.log(signal.ratio);
        boolean inNoise = hasNoise && isInNoiseToo(step);
        if (inNoise) {
            step = (step / signal.variance + Math.log(noise.ratio) / noise.variance)
                    / (1 / signal.variance + 1 / noise.variance);
        }
        if (Math.abs(step) < MIN_STEP || !(inNoise || isInSignal(rows))) {
            return false;
        }
        block.amplifyFrom(signal.row, Math.exp(-step / 2));
        if (faults.gainStepDb == 0) {
            faults.gainStepDb = 10 * step / Math.log(10);
            faults.gainStepSlot = block.slots[signal.row];
            faults.gainStepInNoise = inNoise;
        }
        return true;
    }

    private void place(int rows, boolean hasNoise) {
        int best = 1;
        double most = 0;
        for (int row = 1; row < rows; row++) {
            double evidence = signal.evidenceAt(row) + (hasNoise ? noise.evidenceAt(row) : 0);
            best = evidence > most ? row : best;
            most = Math.max(most, evidence);
        }
        signal.placeAt(best);
        if (hasNoise) {
            noise.placeAt(best);
        }
    }

    /**
     * Whether the signal alone shows a step. Three rows cannot tell a step from a trend, but are too short for fading.
     */
    private boolean isInSignal(int rows) {
        double least = rows < StepFit.LONG_ROWS ? 1 : NOT_FADING;
        return signal.evidence > SIGNIFICANT
                && signal.isLevel(independent > 1 ? 1 : 2)
                && (rows <= 3 || signal.evidenceOverTrend() > least)
                && signal.evidenceOverFastTrend() > NOT_FAST_FADING;
    }

    /**
     * How many independent values a slot's energy has. With pilots that differ by subcarrier, that is most samples of
     * one receive antenna.
     */
    static double independentValues(int subcarriers, boolean common) {
        return common ? 1 : 0.7 * subcarriers;
    }

    /**
     * Whether the noise shows the same step. At a high SNR the prediction errors are mostly signal and fade with it, so
     * a trend is ruled out too.
     */
    private boolean isInNoiseToo(double step) {
        double apart = Math.log(noise.ratio) - step;
        return noise.evidence > SIGNIFICANT
                && noise.isLevel(2)
                && apart * apart < AGREEING * (signal.variance + noise.variance)
                && noise.evidenceOverTrend() > 0;
    }
}
