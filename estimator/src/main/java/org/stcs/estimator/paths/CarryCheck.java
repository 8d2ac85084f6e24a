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

    /** Follows a jump in the delay that all paths share. The residual must be that of the priors, and stays so. */
    static void followTimingJump(PathFit fit, TimingJump jump) {
        Residual residual = fit.residual;
        double delay = jump.find(fit.sums);
        double predicted = residual.fitEnergy();
        if (predicted > LEAST_PREDICTED * residual.observedEnergy
                && jump.gained > JUMP_VARIANCES * fit.residualPower() * predicted) {
            for (int index = 0; index < fit.paths.size(); index++) {
                fit.paths.get(index).shift(Axes.DELAY, delay);
            }
            fit.subtractPriors();
        }
    }

    /** The same for a jump in their phase or gain. */
    static void followCommonJump(PathFit fit) {
        Residual residual = fit.residual;
        double predicted = residual.fitEnergy();
        double real = (residual.observedEnergy - residual.overlapReal) / predicted;
        double imaginary = residual.overlapImaginary / predicted;
        double miss = (real - 1) * (real - 1) + imaginary * imaginary;
        if (predicted > 1e-3 * residual.observedEnergy && miss > JUMP_VARIANCES * commonVariance(fit)) {
            double size = Math.sqrt(real * real + imaginary * imaginary) + Double.MIN_NORMAL;
            for (int index = 0; index < fit.paths.size(); index++) {
                Path path = fit.paths.get(index);
                Path.multiply(path.carried, real / size, imaginary / size, path.carried);
                Path.multiply(path.prior, real, imaginary, path.prior);
            }
            fit.subtractChangedPriors();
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

    /** Solves again with wider priors if the gains, as solved, have changed by much more than was expected. */
    static void followSuddenFading(PathFit fit) {
        double share = suddenShare(fit);
        if (share > 0) {
            for (int index = 0; index < fit.paths.size(); index++) {
                Path path = fit.paths.get(index);
                path.priorVariance += path.age > 0 ? share * path.power : 0;
            }
            fit.subtractChangedPriors();
            fit.solveGains();
        }
    }

    /** The share of the paths' power by which they have, or 0. */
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
