package org.stcs.estimator.paths;

/** Holds the carried gains against a new block, for changes that the earlier blocks gave no sign of. */
final class CarryCheck {
    /** A common factor is applied if it is this many variances away from 1. */
    private static final double JUMP_VARIANCES = 10;

    /** The priors are widened if the block misses them by this many times the expected power, and by more than chance. */
    private static final double SURPRISE = 2;

    private static final double CHANCE_DEVIATIONS = 6;

    /** A smaller change in the receiver's gain is followed as fading is. */
    private static final double GAIN_STEP = 1.5;

    /** Priors that hold less of the block's power can match another path in their direction. Empirical, on CDL-E. */
    private static final double LEAST_PREDICTED = 0.05;

    /** A carried gain is strong if its power is this many times the variance of its distance from the block's own measurement. */
    private static final double STRONG_VARIANCES = 2;

    /** It has failed if that distance, squared, is this many times the same variance. */
    private static final double FAILED_VARIANCES = 3;

    /**
     * The share of the strong gains that must fail for a block to be a new user's. Empirical: on simulated CDL-D it was 0.71 or more
     * after a change of user, and below 0.35 otherwise.
     */
    private static final double MOST_FAILED = 0.65;

    /** Fewer strong gains than this say too little, and so few paths cannot fit another user's block. */
    private static final int FEW_STRONG = 20;

    private CarryCheck() {}

    /** The variance of a common factor on the priors, from their own errors and the noise. */
    private static double commonVariance(PathFit fit) {
        double energy = fit.samples / fit.polarisations;
        double doubt = 0;
        double carried = 0;
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            double own = Path.meanPower(path.prior) * energy * fit.receivers;
            doubt += own * (path.priorVariance * energy + path.noise);
            carried += own;
        }
        return doubt / (carried * carried);
    }

    /**
     * Follows a jump in the delay that all paths share, and returns it. The residual must be that of the priors, and stays so.
     */
    static double followTimingJump(PathFit fit, TimingJump jump) {
        Residual residual = fit.residual;
        double delay = jump.find(fit.sums);
        double predicted = residual.fitEnergy();
        if (predicted > LEAST_PREDICTED * residual.observedEnergy
                && jump.gained > JUMP_VARIANCES * fit.residualPower() * predicted) {
            shiftDelays(fit.paths, delay);
            fit.subtractPriors();
            return delay;
        }
        return 0;
    }

    static void shiftDelays(PathList paths, double delay) {
        for (int index = 0; index < paths.size(); index++) {
            paths.get(index).shift(Axes.DELAY, delay);
        }
    }

    /** Follows a jump in the paths' common phase or gain in the same way, and returns the phase in radians. */
    static double followCommonJump(PathFit fit) {
        Residual residual = fit.residual;
        double predicted = residual.fitEnergy();
        double real = (residual.observedEnergy - residual.overlapReal) / predicted;
        double imaginary = residual.overlapImaginary / predicted;
        double miss = (real - 1) * (real - 1) + imaginary * imaginary;
        if (predicted > 1e-3 * residual.observedEnergy && miss > JUMP_VARIANCES * commonVariance(fit)) {
            double phase = Math.atan2(imaginary, real);
            turnCarriedGains(fit.paths, phase);
            for (int index = 0; index < fit.paths.size(); index++) {
                Path path = fit.paths.get(index);
                Path.multiply(path.prior, real, imaginary, path.prior);
            }
            fit.subtractChangedPriors();
            return phase;
        }
        return 0;
    }

    static void turnCarriedGains(PathList paths, double phase) {
        double real = Math.cos(phase);
        double imaginary = Math.sin(phase);
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            Path.multiply(path.carried, real, imaginary, path.carried);
        }
    }

    static boolean mayBeGainStep(double change) {
        return Math.abs(Math.log(change)) >= Math.log(GAIN_STEP);
    }

    /**
     * Whether the receiver's gain is what changed the block's power by that factor. Fading would leave the noise as it was.
     * The gains must be solved.
     */
    static boolean isGainStep(PathFit fit, double change) {
        if (!mayBeGainStep(change)) {
            return false;
        }
        fit.spectrum.load(fit.samples);
        fit.spectrum.compute(fit.doppler.mean);
        return fit.remainder.meanLogRatio(fit.spectrum.profile) / Math.log(change) > 0.7;
    }

    /**
     * Whether the gains, as solved, have lost most of their link with the last block's. A new user can share the last one's direct
     * path, and the other paths can be enough to fit the rest of the block, so the residual need not show the change.
     */
    static boolean haveMostGainsFailed(PathList paths) {
        int strong = 0;
        int failed = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double variance = path.priorVariance + path.measuredVariance;
            if (path.age > 0 && Path.meanPower(path.prior) > STRONG_VARIANCES * variance) {
                strong++;
                failed += path.surprise() > FAILED_VARIANCES * variance ? 1 : 0;
            }
        }
        return strong >= FEW_STRONG && failed > MOST_FAILED * strong;
    }

    /** Solves again with priors that are wider by a {@link #suddenShare}. */
    static void followSuddenFading(PathFit fit, double share) {
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            path.priorVariance += path.age > 0 ? share * path.power : 0;
        }
        fit.subtractChangedPriors();
        fit.solveGains();
    }

    /** The share of the paths' power by which the solved gains have changed, if that is much more than was expected, or else 0. */
    static double suddenShare(PathFit fit) {
        double missed = 0;
        double expected = 0;
        double squares = 0;
        double power = Double.MIN_NORMAL;
        for (int index = 0; index < fit.paths.size(); index++) {
            Path path = fit.paths.get(index);
            double weight = path.age > 0 ? path.resolved() : 0;
            double variance = weight * (path.priorVariance + path.measuredVariance);
            missed += weight * path.surprise();
            expected += variance;
            squares += variance * variance;
            power += weight * path.power;
        }
        boolean sudden = missed > SURPRISE * expected + CHANCE_DEVIATIONS * Math.sqrt(squares / fit.receivers);
        return sudden ? Math.min((missed - expected) / power, 1) : 0;
    }
}
