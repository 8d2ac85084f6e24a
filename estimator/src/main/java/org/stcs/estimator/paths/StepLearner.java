package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Setup;

/**
 * Moves each path to where this block and the earlier ones put it. Delays that cannot be told apart are pooled, since the
 * rays of a cluster arrive together. Doppler shifts are drawn towards those of all paths, and towards the paths' turns.
 */
final class StepLearner {
    /** The longest move in one round, in resolution cells. Beyond it the response is far from linear. */
    private static final double MAX_MOVE = 0.3;

    /** The weight of the earlier blocks, for each block of age. */
    private static final double MEMORY = 0.84;

    /** Earlier blocks lose weight if this one is more than this many variances from them, as with a path that drifts. */
    private static final double SURPRISE = 8;

    /** A path whose gain is renewed is several rays, and its steps wander by this many cells squared for each unit of renewal. */
    private static final double WANDER = 0.008;

    /** A Doppler shift this many variances from the mean is left where it is: in a moving channel, and in a frozen one. */
    private static final double OUTLIER = 4;

    private static final double FROZEN_OUTLIER = 12;

    /** Keeps the prior of a frozen channel's Doppler shifts finite. */
    private static final double MIN_DOPPLER_VARIANCE = 1e-14;

    /** The energy that the last moves are expected to take out of the residual, in units of the noise. */
    double improvement;

    private final PathList paths;
    private final Axes axes;
    private final Remainder remainder;
    private final DopplerSpread doppler;
    private final Continuity continuity;
    private final boolean seesDoppler;
    private final double[][] moves;

    private final DelayPool pool;

    /** The share of each move that is made. Close paths that all move at once can overshoot. */
    private double damping = 1;

    /** Of a step as it is being pooled: the sum of the precisions, and that of each times its distance from the path's own. */
    private double precision;

    private double pull;

    StepLearner(Setup setup, PathFit fit, Continuity continuity) {
        this.continuity = continuity;
        paths = fit.paths;
        axes = fit.axes;
        remainder = fit.remainder;
        doppler = fit.doppler;
        seesDoppler = fit.pilots.seesDoppler;
        pool = setup.share(DelayPool.class, () -> new DelayPool(axes, paths.capacity()));
        moves = setup.share(double[][].class, () -> new double[paths.capacity()][Axes.COUNT]);
    }

    void forget() {
        damping = 1;
    }

    /** Call it if the last moves made the fit worse. */
    void slowDown() {
        damping *= 0.6;
    }

    /** The paths' equations must be filled, and the paths in order of delay. */
    void move() {
        improvement = 0;
        for (int index = 0; index < paths.size(); index++) {
            addEarlierBlocks(paths.get(index));
            eliminate(paths.get(index).equations);
        }
        for (int axis = Axes.COUNT - 1; axis >= 0; axis--) {
            for (int index = 0; index < paths.size(); index++) {
                substitute(paths.get(index), moves[index], axis);
            }
            if (axis == Axes.DELAY) {
                pool.fill(paths);
            }
            if (axis == Axes.DOPPLER && seesDoppler) {
                doppler.learn(paths, remainder.isOverloaded());
                continuity.test(paths);
            }
            for (int index = 0; index < paths.size() && axes.has(axis); index++) {
                moves[index][axis] = chooseMove(index, axis);
            }
        }
        for (int index = 0; index < paths.size(); index++) {
            for (int axis = 0; axis < Axes.COUNT; axis++) {
                paths.get(index).step[axis] += moves[index][axis];
            }
        }
    }

    private void addEarlierBlocks(Path path) {
        for (int axis = 0; axis < Axes.COUNT; axis++) {
            double[] row = path.equations[axis];
            double fresh = Math.max(row[axis], 1e-30);
            double towardsEarlier = path.earlierStep[axis] - path.step[axis];
            double apart = row[Axes.COUNT] / fresh - towardsEarlier;
            double leastVariance = apart * apart / SURPRISE - 1 / fresh;
            if (leastVariance * path.earlierInformation[axis] > 1) {
                path.earlierInformation[axis] = 1 / leastVariance;
            }
            row[axis] = fresh + path.earlierInformation[axis] + leastInformation(axis);
            row[Axes.COUNT] += path.earlierInformation[axis] * towardsEarlier;
        }
    }

    /** A path that was found at all is known to about a resolution cell. */
    private double leastInformation(int axis) {
        return axes.span[axis] * axes.span[axis];
    }

    /** Gaussian elimination on the upper triangle. */
    private void eliminate(double[][] equations) {
        for (int pivot = 0; pivot < Axes.COUNT; pivot++) {
            equations[pivot][pivot] = Math.max(equations[pivot][pivot], leastInformation(pivot));
            for (int row = pivot + 1; row < Axes.COUNT; row++) {
                double ratio = equations[pivot][row] / equations[pivot][pivot];
                for (int column = row; column <= Axes.COUNT; column++) {
                    equations[row][column] -= ratio * equations[pivot][column];
                }
            }
        }
    }

    /** Finds the path's own step along an axis, given its moves along the later ones. */
    private void substitute(Path path, double[] move, int axis) {
        double[] row = path.equations[axis];
        double side = row[Axes.COUNT];
        for (int later = axis + 1; later < Axes.COUNT; later++) {
            side -= row[later] * move[later];
        }
        path.information[axis] = row[axis];
        path.ownStep[axis] = path.step[axis] + limited(side / row[axis], axis);
        if (axis == Axes.DOPPLER) {
            path.ownDopplerVariance = path.level / path.noise / (row[axis] * Math.sqrt(path.resolved()));
        }
    }

    private double limited(double move, int axis) {
        double limit = MAX_MOVE / axes.span[axis];
        return Math.max(-limit, Math.min(move, limit));
    }

    private double chooseMove(int index, int axis) {
        Path path = paths.get(index);
        precision = path.information[axis];
        pull = 0;
        if (axis == Axes.DOPPLER) {
            poolDoppler(path);
        } else if (axis == Axes.DELAY) {
            precision += pool.precision[index];
            pull += pool.pull[index];
        }
        double move = limited(damping * (path.ownStep[axis] + pull / precision - path.step[axis]), axis);
        double fresh = Math.max(path.information[axis] - path.earlierInformation[axis], 0);
        path.stepVariance[axis] = 1 / precision;
        path.freedom[axis] = fresh / precision;
        improvement += move * move * fresh / 2;
        return move;
    }

    private void pool(double apart, double weight) {
        precision += weight;
        pull += weight * apart;
    }

    private void poolDoppler(Path path) {
        double own = path.ownStep[Axes.DOPPLER];
        double apart = doppler.mean - own;
        boolean frozen = doppler.variance == 0;
        double outlying = apart * apart
                - (frozen ? FROZEN_OUTLIER : OUTLIER) * path.ownDopplerVariance / Math.sqrt(path.resolved());
        double spread = doppler.variance;
        double prior = Math.max(spread, outlying);
        path.dopplerInBlock = doppler.mean - apart * prior / (prior + path.ownDopplerVariance);
        if (continuity.holds() && continuity.allows(path)) {
            pool(continuity.doppler(path) - own, 1 / continuity.variance(path));
            spread = frozen ? 2 * doppler.mostVariance : spread;
        }
        pool(apart, 1 / (Math.max(spread, outlying) + MIN_DOPPLER_VARIANCE));
    }

    /** Makes this block one of the earlier ones. */
    void commit() {
        damping += 0.05 * (1 - damping);
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            for (int axis = 0; axis < Axes.COUNT; axis++) {
                double start = axis == Axes.DELAY ? axes.earliestDelay : -0.5;
                double whole = axis == Axes.DOPPLER ? 0 : Math.floor(path.step[axis] - start);
                path.step[axis] -= whole;
                path.ownStep[axis] -= whole;
                path.earlierStep[axis] = path.ownStep[axis];
                double kept = MEMORY * Math.max(path.information[axis] - leastInformation(axis), 0);
                path.earlierInformation[axis] = kept / (1 + kept * WANDER * path.renewal / leastInformation(axis));
            }
        }
    }
}
