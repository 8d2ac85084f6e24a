package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Cholesky;
import org.stcs.estimator.tile.Matrix;

/**
 * Whether a user's channel consists of paths at all. The alternative is that the slots are independent Gaussian vectors, with
 * any covariance over subcarriers and receive antennas, as for noise or a channel that fills all directions. The paths' gain
 * in log-likelihood is then {@code M log(det Y^H Y / det E^H E)}, for observations {@code Y} and residual {@code E} with a
 * column for each slot. It must outweigh what it costs to state the paths, or the strongest few of them.
 */
final class SparsityTest {
    /** The prior log odds for paths. They are long because a user is tested again in each block. */
    private static final double PRIOR_LOG_ODDS = -6;

    /** From these log odds on, the user is not tested again. */
    private static final double SURE_LOG_ODDS = 10;

    /** Below these, the paths are given up. */
    private static final double HOPELESS_LOG_ODDS = -16;

    /** The determinants are taken over the first slots only, since their cost grows with the cube. */
    private static final int MAX_SLOTS = 128;

    /** The share of the noise's largest eigenvalues that is added to the diagonal, so that its smallest ones do not count. */
    private static final double LOADING = 0.2;

    /** The strongest few are the paths above one of these shares of the highest power. */
    private static final double[] SHARES = {0.6, 0.18, 0.054, 0.016};

    /** A path is likely to lie this close to a stronger one: in resolution cells, or as a share of all directions. */
    private static final double NEAR_CELLS = 1.5;

    private static final double NEAR_SHARE = 0.02;

    /** The share of the paths left out that is taken to lie at the delay of each of the others. */
    private static final double LEFT_OUT_SHARE = 0.1;

    private final PathFit fit;
    private final PathList paths;
    private final int slots;
    private final Matrix gram;

    private final Cholesky cholesky;
    private double logOdds;

    SparsityTest(Setup setup, PathFit fit) {
        this.fit = fit;
        paths = fit.paths;
        slots = fit.responses.common ? Math.min(setup.trainingLength(), MAX_SLOTS) : 0;
        gram = setup.share(Matrix.class, () -> new Matrix(setup.kernels(), slots, slots));

        cholesky = setup.share(Cholesky.class, () -> new Cholesky(setup.kernels(), slots));
    }

    void forget() {
        logOdds = PRIOR_LOG_ODDS;
    }

    /** That the paths fit by chance, as of the last {@link #run}. */
    double falseProbability() {
        return 1 / (1 + Math.exp(logOdds));
    }

    /** Whether the user needs no further test. */
    boolean isSure() {
        return logOdds > SURE_LOG_ODDS;
    }

    /** Most channels do consist of paths, so it takes more to give them up than to distrust them. */
    boolean speaksAgainstPaths() {
        return logOdds < HOPELESS_LOG_ODDS;
    }

    /** The residual must be that of the paths' gains, and is left so. */
    void run() {
        if (isSure() || paths.size() == 0) {
            return;
        }
        double observed = logVolume(fit.residual.observed, fit.residual.observedEnergy);
        double leftByAll = fit.residualPower();
        logOdds = logOdds(observed, 0, leftByAll);
        if (isSure()) {
            return;
        }
        double highest = 0;
        for (int index = 0; index < paths.size(); index++) {
            highest = Math.max(highest, Path.meanPower(paths.get(index).gain));
        }
        for (int at = 0; at < SHARES.length && !isSure(); at++) {
            fit.residual.subtract(paths, SHARES[at] * highest);
            logOdds = Math.max(logOdds, logOdds(observed, SHARES[at] * highest, leftByAll));
        }
        fit.residual.subtract(paths);
    }

    /**
     * For the paths of at least that power, which must be those that the residual is without.
     *
     * @param leftByAll the power of the residual of all the paths
     */
    private double logOdds(double observed, double leastPower, double leftByAll) {
        // The learned levels lag behind a fit that has just improved, so they are limited to what the residual can
        // hold.
        double mostLevel = Math.max(fit.responses.tones * (leftByAll - 0.8 * fit.remainder.noise), fit.remainder.quiet);
        double leftOut = LEFT_OUT_SHARE * fit.responses.tones * (fit.residualPower() - leftByAll);
        double cost = 0;
        double total = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            if (Path.meanPower(path.gain) >= leastPower) {
                double snr = Path.meanPower(path.gain)
                        * path.energy
                        / (Math.min(path.level, mostLevel) + Math.max(leftOut, 0));
                total += snr;
                // A weak path cannot have gained more than its SNR, and could be left out at that price.
                cost += Math.min(
                        cost(path, snr), fit.responses.common ? fit.receivers * snr : Double.POSITIVE_INFINITY);
            }
        }
        if (fit.doppler.mean != 0 || fit.doppler.variance > 0) {
            cost += Math.log(fit.axes.span[Axes.DOPPLER]) + 0.5 * Math.log(1 + total);
        }
        double gain = rows() * (observed - logVolume(fit.residual.left, fit.residual.energy));
        return PRIOR_LOG_ODDS + gain - cost;
    }

    /** A complex value costs {@code log(1 + snr)}, and a real one half of that. Blocks with other pilots share the place's cost. */
    private double cost(Path path, double snr) {
        double realValues = (fit.doppler.isMoving() ? 2 : 1) + (fit.responses.common ? 0 : 1);
        double delays = fit.responses.common ? 1 : fit.axes.span[Axes.DELAY];
        double place = Math.log(delays / directionProbability(path)) + realValues / 2 * Math.log(1 + snr);
        return fit.receivers * Math.log(1 + snr) + place / Math.min(fit.pilots.patterns, path.age + 1.0);
    }

    private double directionProbability(Path path) {
        double down = Math.max(NEAR_SHARE * fit.axes.span[Axes.ROW], NEAR_CELLS);
        double across = Math.max(NEAR_SHARE * fit.axes.span[Axes.COLUMN], NEAR_CELLS);
        double power = Path.meanPower(path.gain);
        int stronger = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path other = paths.get(index);
            boolean near = isWithin(across, Axes.COLUMN, path, other) && isWithin(down, Axes.ROW, path, other);
            stronger += near && Path.meanPower(other.gain) > power ? 1 : 0;
        }
        double cells = Math.min(2 * down, fit.axes.span[Axes.ROW]) * Math.min(2 * across, fit.axes.span[Axes.COLUMN]);
        return Math.min(1.0 / fit.spectrum.grid.array.antennas() + stronger / cells, 1);
    }

    private boolean isWithin(double cells, int axis, Path first, Path second) {
        return Math.abs(fit.axes.cells(axis, first.step[axis], second.step[axis])) < cells;
    }

    /** The independent draws under the alternative. */
    private double rows() {
        return fit.samples / fit.responses.tones;
    }

    /** {@code log det Y^H Y}. Where pilots differ by subcarrier, every sample is a draw of its own. */
    private double logVolume(Matrix[] byReceiver, double energy) {
        if (!fit.responses.common) {
            return fit.receivers * Math.log(energy + Double.MIN_NORMAL);
        }
        gram.clear(slots, slots);
        for (Matrix block : byReceiver) {
            gram.addProduct(1, block, block, slots, fit.responses.tones, slots);
        }
        double loading = LOADING * fit.remainder.quiet * Math.max(slots, fit.responses.tones * fit.receivers);
        for (int slot = 0; slot < slots; slot++) {
            gram.set(slot, slot, gram.real(slot, slot) + loading, 0);
        }
        cholesky.factor(gram, slots);
        double sum = 0;
        for (int slot = 0; slot < slots; slot++) {
            sum -= 2 * Math.log(cholesky.inverse.real(slot, slot));
        }
        return sum;
    }
}
