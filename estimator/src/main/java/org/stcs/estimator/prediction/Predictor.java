package org.stcs.estimator.prediction;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.BeamKernels;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Stage;
import org.stcs.estimator.solver.Training;

/**
 * Replaces each estimate by the channel that is expected some blocks later: a weighted sum of the last few estimates.
 * The weights are those that would have predicted the recent estimates best, so they follow the Doppler spectrum without
 * being told it. They start as "hold the newest", and shrink to zero where the channel cannot be predicted.
 */
public final class Predictor extends Stage {
    public static final int MAX_HORIZON = 64;

    private static final int TAPS = 4;
    private static final double MEMORY = 0.95;

    /**
     * Empirical regularisation towards holding the newest estimate, as a share of one block's power. It matters only in
     * the first few blocks.
     */
    private static final double RIDGE = 0.003;

    /**
     * The channel counts as new if its squared correlation with the last block falls below this share of the usual
     * value.
     */
    private static final double NEW_CHANNEL_SHARE = 0.25;

    private final BeamKernels kernels;
    private final int horizon;
    private final int depth;

    /** For each of the last {@code depth} blocks, in a circular buffer: its estimate, and that times j. */
    private final float[][] history;

    /** {@code lags[age][lag]} is the inner product of the estimate of that age with the one {@code lag} older. */
    private final SmallMatrix lags;

    private final SmallMatrix gram = new SmallMatrix(TAPS + 1, TAPS + 1);
    private final SmallMatrix inverse = new SmallMatrix(TAPS + 1, TAPS + 1);
    private final float[][] taps = new float[2 * TAPS][];
    private final float[] weights = new float[2 * TAPS];
    private final float[] beam;
    private long lastBlock;
    private int newest;
    private int known;
    private double unitPower;
    private double usualCorrelation;

    public Predictor(Kernels all, int channelSize, int horizon, Solver solver) {
        super(solver);
        this.horizon = horizon;
        kernels = BeamKernels.matching(all);
        depth = horizon + TAPS;
        beam = BeamKernels.newBeam(channelSize);
        history = new float[2 * depth][beam.length];
        lags = new SmallMatrix(depth, depth);
    }

    @Override
    public int lateSlots() {
        return 0;
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        solver.solve(training, channel, outcome);
        if (training.block != lastBlock + 1 || Math.abs(Math.log(training.power / unitPower)) > 10) {
            known = 0;
        }
        lastBlock = training.block;
        unitPower = known == 0 ? training.power : unitPower;
        remember(channel);
        if (known >= depth) {
            addToGram();
        }
        double missed = known >= TAPS && gram.real[TAPS][TAPS] > 0 ? fitWeights() : hold();
        for (int tap = 0; tap < taps.length; tap++) {
            taps[tap] = history[2 * place(tap / 2) + tap % 2];
        }
        kernels.combine(taps, weights, taps.length, beam);
        System.arraycopy(beam, BeamKernels.ORIGIN, channel, 0, channel.length);
        outcome.predictedNmse = Math.min(outcome.predictedNmse + missed, 1);
    }

    private int place(int age) {
        return Math.floorMod(newest - age, depth);
    }

    private void remember(float[] channel) {
        newest = place(-1);
        float[] own = history[2 * newest];
        float[] timesJ = history[2 * newest + 1];
        System.arraycopy(channel, 0, beam, BeamKernels.ORIGIN, channel.length);
        kernels.conjugate(beam, (float) (1 / Math.sqrt(unitPower)), own, timesJ);
        System.arraycopy(own, 0, beam, 0, beam.length);
        kernels.conjugate(beam, 1, own, timesJ);
        known = Math.min(known + 1, depth);
        for (int lag = 0; lag < known; lag++) {
            float[] older = history[2 * place(lag)];
            lags.set(newest, lag, kernels.dot(own, older), kernels.dot(timesJ, older));
        }
        if (known > 1) {
            double correlation = correlation(1);
            known = correlation < NEW_CHANNEL_SHARE * usualCorrelation && usualCorrelation > 0.5 ? 1 : known;
            usualCorrelation += (1 - MEMORY) * (correlation - usualCorrelation)
                    + (usualCorrelation == 0 ? MEMORY * correlation : 0);
        }
    }

    /** The squared correlation of the newest estimate with an older one. */
    private double correlation(int lag) {
        double re = lags.real[newest][lag];
        double im = lags.imaginary[newest][lag];
        return (re * re + im * im) / Math.max(lags.real[newest][0] * lags.real[place(lag)][0], Double.MIN_NORMAL);
    }

    /**
     * Holds the newest estimate, until there is enough history to fit weights. Returns the NMSE that holding had over
     * the longest known lag, scaled up to the horizon.
     */
    private double hold() {
        Arrays.fill(weights, 0);
        weights[0] = (float) Math.sqrt(unitPower);
        int lag = Math.min(horizon, known - 1);
        return lag == 0 ? 1 : (1 - Math.min(correlation(lag), 1)) * horizon / lag;
    }

    /**
     * Updates the Gram matrix of the newest estimate, which has the last index, and the older estimates that predict
     * it.
     */
    private void addToGram() {
        double scale = 1 / Math.max(lags.real[newest][0], Double.MIN_NORMAL);
        for (int first = 0; first <= TAPS; first++) {
            int firstAge = first == TAPS ? 0 : horizon + first;
            for (int second = first == TAPS ? 0 : first; second < (first == TAPS ? TAPS + 1 : TAPS); second++) {
                int lag = (second == TAPS ? 0 : horizon + second) - firstAge;
                gram.setPair(
                        first,
                        second,
                        MEMORY * gram.real[first][second] + scale * lags.real[place(firstAge)][lag],
                        MEMORY * gram.imaginary[first][second] + scale * lags.imaginary[place(firstAge)][lag]);
            }
        }
    }

    /** Fits the weights, and returns the NMSE with which they would have predicted the recent estimates. */
    private double fitWeights() {
        inverse.mix(0, gram, 1);
        inverse.resize(TAPS, TAPS);
        inverse.addToDiagonal(RIDGE);
        inverse.invert();
        double gain = Math.sqrt(unitPower);
        double explained = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            double re = 0;
            double im = 0;
            for (int other = 0; other < TAPS; other++) {
                double targetRe = gram.real[other][TAPS] + (other == 0 ? RIDGE : 0);
                double targetIm = gram.imaginary[other][TAPS];
                re += inverse.real[tap][other] * targetRe - inverse.imaginary[tap][other] * targetIm;
                im += inverse.real[tap][other] * targetIm + inverse.imaginary[tap][other] * targetRe;
            }
            explained += re * gram.real[tap][TAPS] + im * gram.imaginary[tap][TAPS];
            weights[2 * tap] = (float) (gain * re);
            weights[2 * tap + 1] = (float) (gain * im);
        }
        return Math.max(1 - explained / gram.real[TAPS][TAPS], 0);
    }

    @Override
    public void forget() {
        super.forget();
        known = 0;
        usualCorrelation = 0;
        gram.clear(TAPS + 1, TAPS + 1);
    }
}
