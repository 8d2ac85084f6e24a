package org.stcs.estimator.paths;

import org.stcs.estimator.algebra.SmallMatrix;

/**
 * The paths' delays, off the grid. Each slot, as a row {@code y} over the subcarriers, is {@code sum_l z[l] B[l]} plus
 * noise, with {@code B[l][p] = exp(-2 pi j delay[l] p / P) / sqrt P}. The delays are those whose span holds the most of
 * {@code R = mean y^H y}: found one at a time on a fine grid, and moved together by Gauss-Newton steps.
 */
final class Delays {
    static final int MAX_PATHS = 16;

    /** In taps. Closer paths would be two names for one. */
    private static final double MIN_SEPARATION = 0.25;

    private static final double MAX_STEP = 0.15;
    private static final int GRID_PER_TAP = 4;

    /** A path must stand this many standard errors above the noise to be taken up, and half as many to be kept. */
    private static final double SIGNIFICANCE = 4;

    /** Keeps the Gram matrix invertible when many paths crowd together. */
    private static final double RIDGE = 1e-9;

    /** Float32 makes up structure not far below this share of the power. */
    private static final double MIN_NOISE = 1e-7;

    final int subcarriers;

    /** {@code B}, {@code B B^H} and its inverse. */
    final SmallMatrix steering;

    final SmallMatrix gram;
    final SmallMatrix inverseGram;
    int count;

    private final int maxPaths;
    private final double[] delays = new double[MAX_PATHS];
    private final double[] before = new double[MAX_PATHS];
    private final double[] gradient = new double[MAX_PATHS];

    /** {@code W = (B B^H)^-1 B}, so that {@code z = y W^H}; then {@code W R}; then {@code W R W^H}. */
    private final SmallMatrix dual;

    private final SmallMatrix dualTimesR;
    private final SmallMatrix powers;
    private final SmallMatrix slopes;
    private final SmallMatrix wide;
    private final SmallMatrix small;
    private final SmallMatrix curvature;
    private final SmallMatrix remainder;
    private final double[] grid;
    private final double[][] lags;
    private double captured;

    Delays(int subcarriers) {
        this.subcarriers = subcarriers;
        maxPaths = Math.max(1, Math.min(MAX_PATHS, subcarriers - 1));
        steering = new SmallMatrix(MAX_PATHS, subcarriers);
        dual = new SmallMatrix(MAX_PATHS, subcarriers);
        dualTimesR = new SmallMatrix(MAX_PATHS, subcarriers);
        slopes = new SmallMatrix(MAX_PATHS, subcarriers);
        wide = new SmallMatrix(MAX_PATHS, subcarriers);
        gram = new SmallMatrix(MAX_PATHS, MAX_PATHS);
        inverseGram = new SmallMatrix(MAX_PATHS, MAX_PATHS);
        powers = new SmallMatrix(MAX_PATHS, MAX_PATHS);
        small = new SmallMatrix(MAX_PATHS, MAX_PATHS);
        curvature = new SmallMatrix(MAX_PATHS, MAX_PATHS);
        remainder = new SmallMatrix(MAX_PATHS, subcarriers);
        grid = new double[2 * GRID_PER_TAP * subcarriers];
        for (int at = 0; at < grid.length; at += 2) {
            grid[at] = StrictMath.cos(2 * Math.PI * at / grid.length);
            grid[at + 1] = StrictMath.sin(2 * Math.PI * at / grid.length);
        }
        lags = new double[4][subcarriers];
    }

    /** Starts afresh, from a covariance of that many slots. */
    void find(SmallMatrix covariance, double slots) {
        count = 0;
        project(covariance);
        while (add(covariance, slots)) {
            refine(covariance);
            refine(covariance);
        }
        refine(covariance);
        for (int weak = insignificant(covariance, slots); weak >= 0; weak = insignificant(covariance, slots)) {
            remove(weak, covariance);
            refine(covariance);
        }
    }

    /** Takes note of another covariance. Everything else works on the one that was projected last. */
    void project(SmallMatrix covariance) {
        steering.resize(count, subcarriers);
        for (int path = 0; path < count; path++) {
            double stepRe = Math.cos(2 * Math.PI * delays[path] / subcarriers);
            double stepIm = -Math.sin(2 * Math.PI * delays[path] / subcarriers);
            double re = 1 / Math.sqrt(subcarriers);
            double im = 0;
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                steering.set(path, subcarrier, re, im);
                double nextRe = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = nextRe;
            }
        }
        gram.productWithAdjoint(steering, steering);
        inverseGram.mix(0, gram, 1);
        inverseGram.addToDiagonal(RIDGE);
        inverseGram.invert();
        dual.product(inverseGram, steering);
        dualTimesR.product(dual, covariance);
        powers.productWithAdjoint(dualTimesR, dual);
        captured = 0;
        for (int path = 0; path < count; path++) {
            captured += dualTimesR.realProduct(path, steering, path);
        }
    }

    /** The power in each dimension that the paths leave of a covariance. NaN if they leave none. */
    double noise(SmallMatrix covariance) {
        wide.product(dual, covariance);
        double left = covariance.trace();
        for (int path = 0; path < count; path++) {
            left -= wide.realProduct(path, steering, path);
        }
        return count == subcarriers ? Double.NaN : Math.max(left / (subcarriers - count), MIN_NOISE);
    }

    /** One Gauss-Newton step, which is taken back if it captures less. */
    void refine(SmallMatrix covariance) {
        slopes.resize(count, subcarriers);
        for (int path = 0; path < count; path++) {
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                double turn = 2 * Math.PI * subcarrier / subcarriers;
                slopes.set(
                        path,
                        subcarrier,
                        turn * steering.imaginary[path][subcarrier],
                        -turn * steering.real[path][subcarrier]);
            }
        }
        // Only what a move takes out of the span counts.
        small.productWithAdjoint(slopes, dual);
        wide.product(small, steering);
        slopes.mix(1, wide, -1);
        small.productWithAdjoint(slopes, slopes);
        curvature.resize(count, count);
        for (int path = 0; path < count; path++) {
            gradient[path] = dualTimesR.realProduct(path, slopes, path);
            for (int other = 0; other < count; other++) {
                curvature.set(
                        path,
                        other,
                        small.real[path][other] * powers.real[path][other]
                                + small.imaginary[path][other] * powers.imaginary[path][other],
                        0);
            }
            curvature.real[path][path] = 1.01 * curvature.real[path][path] + RIDGE;
        }
        curvature.invert();
        System.arraycopy(delays, 0, before, 0, count);
        double capturedBefore = captured;
        step();
        project(covariance);
        if (!(captured >= capturedBefore)) {
            System.arraycopy(before, 0, delays, 0, count);
            project(covariance);
        }
    }

    private void step() {
        for (int path = 0; path < count; path++) {
            double step = 0;
            for (int other = 0; other < count; other++) {
                step += curvature.real[path][other] * gradient[other];
            }
            double moved = delays[path] + Math.max(-MAX_STEP, Math.min(step, MAX_STEP));
            delays[path] = isClear(moved, path) ? moved : delays[path];
        }
    }

    private boolean isClear(double delay, int ownPath) {
        for (int path = 0; path < count; path++) {
            double apart = (delay - delays[path]) / subcarriers;
            if (path != ownPath && !(Math.abs(apart - Math.rint(apart)) * subcarriers >= MIN_SEPARATION)) {
                return false;
            }
        }
        return true;
    }

    /** Adds the delay that would capture the most, as the last path, and returns whether it was worth one. */
    boolean add(SmallMatrix covariance, double slots) {
        if (count == maxPaths) {
            return false;
        }
        sumLags(covariance);
        double most = -1;
        for (int point = 0; point < GRID_PER_TAP * subcarriers; point++) {
            double gain = atGridPoint(lags[0], lags[1], point) / Math.max(atGridPoint(lags[2], lags[3], point), 1e-4);
            if (gain > most && isClear((double) point / GRID_PER_TAP, -1)) {
                most = gain;
                delays[count] = (double) point / GRID_PER_TAP;
            }
        }
        double noise = Math.max((covariance.trace() - captured - most) / (subcarriers - count - 1), MIN_NOISE);
        if (count > 0 && !(most > noise * (1 + SIGNIFICANCE / Math.sqrt(slots)))) {
            return false;
        }
        count++;
        project(covariance);
        return true;
    }

    /** The diagonal sums of {@code Q R Q} and of {@code Q = I - B^H W}, which projects out of the span. */
    private void sumLags(SmallMatrix covariance) {
        // Q R Q = R - B^H V - V^H B, with V = W R - (W R W^H) B / 2.
        remainder.product(powers, steering);
        remainder.mix(-0.5, dualTimesR, 1);
        for (int lag = 0; lag < subcarriers; lag++) {
            lags[0][lag] = 0;
            lags[1][lag] = 0;
            lags[2][lag] = lag == 0 ? subcarriers : 0;
            lags[3][lag] = 0;
            for (int row = 0; row + lag < subcarriers; row++) {
                lags[0][lag] += covariance.real[row][row + lag];
                lags[1][lag] += covariance.imaginary[row][row + lag];
            }
        }
        subtractLags(steering, remainder, lags[0], lags[1]);
        subtractLags(remainder, steering, lags[0], lags[1]);
        subtractLags(steering, dual, lags[2], lags[3]);
    }

    /** Those of {@code first^H second}. */
    private void subtractLags(SmallMatrix first, SmallMatrix second, double[] real, double[] imaginary) {
        for (int path = 0; path < count; path++) {
            double[] secondRe = second.real[path];
            double[] secondIm = second.imaginary[path];
            for (int row = 0; row < subcarriers; row++) {
                double re = first.real[path][row];
                double im = first.imaginary[path][row];
                for (int lag = 0; row + lag < subcarriers; lag++) {
                    real[lag] -= re * secondRe[row + lag] + im * secondIm[row + lag];
                    imaginary[lag] -= re * secondIm[row + lag] - im * secondRe[row + lag];
                }
            }
        }
    }

    /** {@code b A b^H} for the steering row {@code b} of that grid point, from the diagonal sums of a Hermitian A. */
    private double atGridPoint(double[] real, double[] imaginary, int point) {
        double sum = real[0];
        for (int lag = 1, at = 2 * point; lag < subcarriers; lag++, at += 2 * point) {
            at -= at >= grid.length ? grid.length : 0;
            sum += 2 * (real[lag] * grid[at] - imaginary[lag] * grid[at + 1]);
        }
        return sum / subcarriers;
    }

    /** The weakest path if it no longer stands above the noise, and otherwise -1. One path always stays. */
    int insignificant(SmallMatrix covariance, double slots) {
        int weakest = -1;
        double least =
                (covariance.trace() - captured) / (subcarriers - count) * (1 + SIGNIFICANCE / 2 / Math.sqrt(slots));
        for (int path = 0; path < count && count > 1; path++) {
            double own = powers.real[path][path] / inverseGram.real[path][path];
            if (own < least) {
                least = own;
                weakest = path;
            }
        }
        return weakest;
    }

    /** The other path that is most like this one. There must be one. */
    int nearestTo(int path) {
        int nearest = 0;
        double most = -1;
        for (int other = 0; other < count; other++) {
            double likeness = gram.real[path][other] * gram.real[path][other]
                    + gram.imaginary[path][other] * gram.imaginary[path][other];
            if (other != path && likeness > most) {
                most = likeness;
                nearest = other;
            }
        }
        return nearest;
    }

    /** The last path takes its place. */
    void remove(int path, SmallMatrix covariance) {
        delays[path] = delays[--count];
        project(covariance);
    }
}
