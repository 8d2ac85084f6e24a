package org.stcs.estimator.paths;

import java.util.Arrays;

/**
 * Carries each path's gain from block to block: {@code gain' = sqrt(1 - renewal) exp(j turn) gain + new}. The turn starts
 * at the Doppler shift times the block period, and a Kalman filter follows it. The renewal is the one that has predicted
 * the gains best, so that gains are carried only as far as the data bear it out.
 */
final class Fading {
    /** The candidates for the renewal are 1, 1/4, 1/16 and so on. */
    static final int RENEWALS = 8;

    /** The weight of a path's earlier blocks in choosing its renewal, for each block of age. */
    private static final double MEMORY = 0.91;

    /** The variance that a turn gains in each block, for each unit of renewal. */
    private static final double TURN_DRIFT = 0.004;

    /** The weight of the newest block in a path's growth. */
    private static final double GROWTH_STEP = 0.5;

    /** The weight of the newest block in the shares of the renewals. */
    private static final double SHARE_STEP = 0.35;

    /** The variance of a phase that could be anything. */
    private static final double UNKNOWN_TURN = Math.PI * Math.PI / 3;

    /**
     * The errors of close paths are alike in every block, and do not average out. So a carried variance is divided by
     * {@link Path#resolved} to this power. Empirical.
     */
    private static final double CLOSE_PATH_POWER = 0.43;

    private final double period;
    private final double[] candidates = new double[RENEWALS];

    /** How common each renewal is among the paths. */
    private final double[] shares = new double[RENEWALS];

    private final double[] counts = new double[RENEWALS];
    private final double[] posterior = new double[RENEWALS];

    /** The variance of the turns about what the Doppler shifts predict. */
    private double mismatch;

    Fading(double period) {
        this.period = period;
        Arrays.setAll(candidates, index -> Math.pow(0.25, index));
    }

    void forget() {
        Arrays.fill(shares, 1.0 / RENEWALS);
        mismatch = 1;
    }

    /** Turns the gains on to a block that comes that many after theirs. */
    void carry(PathList paths, double blocks) {
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            if (path.age > 0) {
                double angle = blocks * path.turn;
                Path.multiply(path.gain, Math.cos(angle), Math.sin(angle), path.carried);
                double widened = path.variance / Math.pow(path.resolved(), CLOSE_PATH_POWER);
                path.carriedVariance = Math.max(path.variance, Math.min(widened, path.power));
                path.phaseVariance = blocks * (blocks * path.turnVariance + 2 * path.turnCovariance);
            }
        }
    }

    /** From the carried gains. */
    void setPriors(PathList paths, double blocks) {
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            if (path.age > 0) {
                double renewal = 1 - Math.pow(1 - path.renewal, blocks);
                double coherence = Math.exp(-path.phaseVariance);
                Path.multiply(path.carried, Math.sqrt((1 - renewal) * coherence), 0, path.prior);
                path.priorVariance = variance(path, renewal, coherence);
            }
        }
    }

    private static double variance(Path path, double renewal, double coherence) {
        return (1 - renewal) * (path.carriedVariance + (1 - coherence) * Path.meanPower(path.carried))
                + renewal * path.power;
    }

    /** Learns from a block whose gains are final. */
    void learn(PathList paths, double blocks) {
        Arrays.fill(counts, 0.1);
        double apart = 0;
        double weights = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            if (path.age > 0) {
                weighRenewals(path);
                followTurn(path, blocks);
                followGrowth(path, blocks);
                double weight = 1 / (path.turnVariance + dopplerVariance(path) + mismatch);
                double angle = 2 * Math.PI * Axes.wrap(path.turn / (2 * Math.PI) - period * path.step[Axes.DOPPLER]);
                apart += weight * angle * angle;
                weights += weight;
            }
        }
        mismatch = weights > 0 ? Math.max(apart / weights, 1e-4) : mismatch;
        double total = 0;
        for (double count : counts) {
            total += count;
        }
        for (int at = 0; at < RENEWALS; at++) {
            shares[at] += SHARE_STEP * (counts[at] / total - shares[at]);
        }
        for (int index = 0; index < paths.size(); index++) {
            chooseRenewal(paths.get(index));
        }
    }

    /** Gives the paths that are new in this block their turn and renewal. */
    void startTurns(PathList paths) {
        for (int index = 0; index < paths.size(); index++) {
            if (paths.get(index).age == 0) {
                start(paths.get(index));
            }
        }
    }

    /** The share of a gain's amplitude that can be predicted that many blocks ahead. A steady drift outgrows a random walk. */
    static double coherence(Path path, int blocks) {
        double phaseVariance = blocks * (blocks * path.turnVariance + 2 * path.turnCovariance);
        return blocks == 0
                ? 1
                : Math.sqrt(Math.exp(-phaseVariance) * Math.pow(1 - path.renewal, blocks * Math.sqrt(blocks)));
    }

    private double dopplerVariance(Path path) {
        return 4 * Math.PI * Math.PI * period * period * path.stepVariance[Axes.DOPPLER];
    }

    private void start(Path path) {
        path.turn = 2 * Math.PI * Axes.wrap(period * path.step[Axes.DOPPLER]);
        path.turnVariance = Math.min(mismatch, UNKNOWN_TURN);
        path.turnCovariance = 0;
        path.growth = 0;
        Arrays.fill(path.renewalFit, 0);
        Arrays.fill(path.renewalLikelihood, 1);
        path.renewal = 0;
        for (int at = 0; at < RENEWALS; at++) {
            path.renewal += shares[at] * candidates[at];
        }
    }

    private void weighRenewals(Path path) {
        double coherence = Math.exp(-path.phaseVariance);
        double measured = Path.meanPower(path.measured);
        double carried = Path.meanPower(path.carried);
        double product = Path.realProduct(path.carried, path.measured);
        for (int at = 0; at < RENEWALS; at++) {
            double kept = Math.sqrt((1 - candidates[at]) * coherence);
            double variance = variance(path, candidates[at], coherence) + path.measuredVariance;
            double miss = measured - 2 * kept * product + kept * kept * carried;
            path.renewalFit[at] =
                    MEMORY * path.renewalFit[at] - path.receivers() * (miss / variance + Math.log(variance));
        }
        double best = Double.NEGATIVE_INFINITY;
        for (double fit : path.renewalFit) {
            best = Math.max(best, fit);
        }
        for (int at = 0; at < RENEWALS; at++) {
            path.renewalFit[at] = Math.max(path.renewalFit[at] - best, -50);
            path.renewalLikelihood[at] = Math.exp(path.renewalFit[at]);
        }
        weigh(path);
        for (int at = 0; at < RENEWALS; at++) {
            counts[at] += posterior[at];
        }
    }

    private void weigh(Path path) {
        double total = 0;
        for (int at = 0; at < RENEWALS; at++) {
            posterior[at] = shares[at] * path.renewalLikelihood[at];
            total += posterior[at];
        }
        for (int at = 0; at < RENEWALS; at++) {
            posterior[at] /= total;
        }
    }

    private void chooseRenewal(Path path) {
        weigh(path);
        path.renewal = 0;
        for (int at = 0; at < RENEWALS; at++) {
            path.renewal += posterior[at] * candidates[at];
        }
        path.renewal = Math.min(path.renewal, 1);
    }

    private static void followGrowth(Path path, double blocks) {
        double before = Path.meanPower(path.carried);
        double after = Path.meanPower(path.gain);
        double growth = (after - before) / (after + before + 4 * path.variance + Double.MIN_NORMAL) / blocks;
        path.growth += GROWTH_STEP * (growth - path.growth);
    }

    private void followTurn(Path path, double blocks) {
        double angle = Math.atan2(
                Path.imaginaryProduct(path.carried, path.measured), Path.realProduct(path.carried, path.measured));
        double strength = 2 * path.receivers() * Path.meanPower(path.carried) + Double.MIN_NORMAL;
        double before = path.phaseVariance + (path.carriedVariance + path.renewal * path.power) / strength;
        double total = before + path.measuredVariance / strength;
        if (!(total < 1e6)) {
            // The gain is too weak to have a phase.
            return;
        }
        double covariance = path.turnCovariance + blocks * path.turnVariance;
        path.turn = 2 * Math.PI * Axes.wrap((path.turn + covariance / total * angle) / (2 * Math.PI));
        path.turnVariance += TURN_DRIFT * path.renewal - covariance * covariance / total;
        path.turnVariance = Math.max(0, Math.min(path.turnVariance, UNKNOWN_TURN));
        path.turnCovariance = covariance * (1 - before / total);
    }
}
