package org.stcs.estimator.turbo;

import java.util.Arrays;
import org.stcs.estimator.support.Support;

/**
 * Says when iterating has stopped paying, for the block and, after a warm start, for each of its taps. Steps are measured
 * against the error that remains. With a tolerance of zero nothing ever stops.
 */
final class Stopping {
    /** From cold the mean can stand still for this long, while EM moves the prior. */
    private static final int MIN_COLD_ITERATIONS = 3;

    /** In a block with a larger share of noise, weak taps take many iterations to show. */
    private static final double MAX_NOISE_TO_SETTLE = 0.25;

    /** In noisier blocks the carrier offset is found slowly, and a mean that is kept would keep its error too. */
    private static final double MAX_NOISE_TO_AVERAGE = 2.0 / 3;

    /** With more taps than this, each may leave only a smaller part of the block's tolerance unspent. */
    private static final double FEW_TAPS = 32;

    /** From warm the prior is learned already, so a small step is not the start of a slow climb. */
    private static final double WARM_FACTOR = 4;

    /** A tap may settle once its step is this share of what would end the block. */
    private static final double TAP_SHARE = 0.15;

    /** A stream averages over its blocks after this many warm ones in a row, if a block has this many slots to judge a step by. */
    private static final int WARM_BLOCKS_TO_AVERAGE = 3;

    private static final int MIN_SLOTS_TO_AVERAGE = 32;

    /** If the carried mean leaves this many times the last block's residual, the channel has changed too much to average. */
    private static final double MAX_RISE_TO_AVERAGE = 2;

    /** It then stops once its second or third iteration removes less than this share of the error. The next blocks go on from there. */
    private static final double MIN_AVERAGING_GAIN = 0.1;

    /** A block that takes more iterations has changed too much for the next to make use of its mean. */
    private static final int AVERAGING_ITERATIONS = 3;

    /** It takes the place of {@link #WARM_FACTOR} for a weak tap's first step. Empirical, on 3GPP channels. */
    private static final double AVERAGING_FACTOR = 48;

    /** A tap counts as weak up to this residual, over the noise. A path that is new also has a small first step. */
    private static final double WEAK_RESIDUAL = 2;

    /** By tile and receive antenna. */
    private final LinearModule[][] linear;

    private final Support[] support;
    private final double tolerance;
    private final boolean byTap;
    private final double tapShare;
    private final boolean[] settling;

    private boolean warm;
    private boolean hurried;
    private int warmBlocks;
    private boolean averaging;
    private double residual;
    private boolean converged;

    /** {@code byTap} is for delay taps, of which the weak ones converge long before the strong. */
    Stopping(LinearModule[][] linear, Support[] support, int columns, double tolerance, boolean byTap) {
        this.linear = linear;
        this.support = support;
        this.tolerance = tolerance;
        this.byTap = byTap && tolerance > 0;
        tapShare = TAP_SHARE * Math.min(FEW_TAPS / columns, 1);
        settling = new boolean[linear[0][0].columns];
    }

    boolean settlesTaps() {
        return byTap;
    }

    /** A block that is solved again, to mend its offset, has no earlier noise in its mean, and gets no short cuts. */
    void start(boolean startsWarm, boolean again, int slots) {
        hurried = byTap && !again;
        warm = startsWarm;
        warmBlocks = warm ? Math.min(warmBlocks + (again ? 0 : 1), WARM_BLOCKS_TO_AVERAGE + 1) : 0;
        double last = residual;
        residual = residual();
        averaging = hurried
                && warmBlocks > WARM_BLOCKS_TO_AVERAGE
                && slots >= MIN_SLOTS_TO_AVERAGE
                && residual < MAX_RISE_TO_AVERAGE * last;
        converged = false;
    }

    /** See {@link LinearModule#absorb}. */
    boolean isAveraging() {
        return averaging;
    }

    /** Judges an iteration, counted from 1, that moved the mean by {@code change} and left {@code error}. */
    void review(int iteration, double change, double error, double noise) {
        converged = isSmall(iteration, warm, change, tolerance * error);
        if (warm && hurried) {
            // The carried mean has averaged the noise of earlier blocks. Steps that fit no better only trade that away.
            double before = residual;
            residual = residual();
            converged |= residual > before && noise < MAX_NOISE_TO_AVERAGE;
            converged |= averaging
                    && iteration > 1
                    && iteration <= AVERAGING_ITERATIONS
                    && before - residual < MIN_AVERAGING_GAIN * error;
            if (!converged && noise < MAX_NOISE_TO_SETTLE) {
                settle(tapShare * error, averaging && iteration == 1 ? WEAK_RESIDUAL * noise : 0);
            }
        }
    }

    /** Whether a step is small enough to be the last. */
    static boolean isSmall(int iteration, boolean warm, double change, double tolerated) {
        return warm ? change < WARM_FACTOR * tolerated : iteration >= MIN_COLD_ITERATIONS && change < tolerated;
    }

    boolean hasConverged() {
        return converged;
    }

    /** A step must be small against the tap's own residual too, since the block's error may yet fall a long way. */
    private void settle(double error, double weakResidual) {
        for (int tile = 0; tile < linear.length; tile++) {
            Arrays.fill(settling, true);
            for (LinearModule module : linear[tile]) {
                for (int tap = 0; tap < module.columns; tap++) {
                    double factor = module.residual[tap] < weakResidual ? AVERAGING_FACTOR : WARM_FACTOR;
                    settling[tap] &= module.change[tap] < factor * tolerance * Math.min(error, module.residual[tap]);
                }
            }
            support[tile].settle(settling, warm);
        }
    }

    /** Settles all the columns that are left. */
    void finish() {
        Arrays.fill(settling, true);
        for (Support module : support) {
            module.settle(settling, warm);
        }
    }

    private double residual() {
        double sum = 0;
        for (LinearModule[] tile : linear) {
            for (LinearModule module : tile) {
                for (double column : module.residual) {
                    sum += column;
                }
            }
        }
        return sum;
    }
}
