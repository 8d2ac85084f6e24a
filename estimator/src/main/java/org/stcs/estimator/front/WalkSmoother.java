package org.stcs.estimator.front;

import org.stcs.estimator.solver.Training;

/**
 * A Kalman smoother for one real value in each slot: a straight line, plus a random walk, plus a white part. The variances of
 * the last two are those, among a few, that fit best. Each measurement has its own precision.
 */
final class WalkSmoother {
    /** The candidates for the variance of a step fall by this factor, and those for the white part by two. */
    private static final double FACTOR = 4;

    private static final int WALKS = 7;
    private static final int WHITES = 5;

    /** For the rough test, the rows are summed in runs of this many. */
    private static final int RUN = 8;

    private final double[] rest;
    private final double[] means;
    private final double[] variances;

    WalkSmoother(int capacity) {
        rest = new double[capacity];
        means = new double[capacity];
        variances = new double[capacity];
    }

    /** The gain in log-likelihood if the values scatter about their line by more than their precisions say, singly or in runs. */
    double roughEvidence(Training training, double[] values, double[] precisions) {
        removeLine(training, values, precisions);
        double singles = 0;
        double runs = 0;
        int count = 0;
        for (int first = 0; first < training.rows; first += RUN, count++) {
            double sum = 0;
            double weight = 0;
            for (int row = first; row < Math.min(first + RUN, training.rows); row++) {
                singles += precisions[row] * rest[row] * rest[row];
                sum += precisions[row] * rest[row];
                weight += precisions[row];
            }
            runs += sum * sum / weight;
        }
        // The precisions were measured on as many values again, which halves what the single ones prove.
        double ratio = singles / training.rows;
        double white = ratio > 1 ? training.rows * (Math.log((1 + ratio) / 2) - Math.log(ratio) / 2) : 0;
        double excess = runs / count / Math.max(differences(training.rows, precisions), 1);
        return Math.max(white, excess > 1 ? count * (excess - 1 - Math.log(excess)) / 2 : 0);
    }

    /** The mean squared difference of neighbours, over what their precisions predict. A slow walk hardly adds to it. */
    private double differences(int rows, double[] precisions) {
        double sum = 0;
        for (int row = 1; row < rows; row++) {
            sum += (rest[row] - rest[row - 1])
                    * (rest[row] - rest[row - 1])
                    / (1 / precisions[row] + 1 / precisions[row - 1]);
        }
        return sum / (rows - 1);
    }

    /** Writes {@link #rest}. */
    private void removeLine(Training training, double[] values, double[] precisions) {
        double weight = 0;
        double centre = 0;
        double mean = 0;
        for (int row = 0; row < training.rows; row++) {
            weight += precisions[row];
            centre += precisions[row] * training.slots[row];
            mean += precisions[row] * values[row];
        }
        centre /= weight;
        mean /= weight;
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (int row = 0; row < training.rows; row++) {
            products += precisions[row] * (training.slots[row] - centre) * (values[row] - mean);
            squares += precisions[row] * (training.slots[row] - centre) * (training.slots[row] - centre);
        }
        for (int row = 0; row < training.rows; row++) {
            rest[row] = values[row] - mean - products / squares * (training.slots[row] - centre);
        }
    }

    /**
     * Replaces the values by their estimates.
     *
     * @param jumpSlot where they may jump by any amount, or -1
     */
    void smooth(Training training, double[] values, double[] precisions, int jumpSlot) {
        removeLine(training, values, precisions);
        if (jumpSlot >= 0) {
            removeJump(training, precisions, jumpSlot);
        }
        double scatter = 0;
        for (int row = 0; row < training.rows; row++) {
            scatter += rest[row] * rest[row] / training.rows;
        }
        double walk = 0;
        double white = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial < WALKS * WHITES; trial++) {
            double ownWalk = scatter * Math.pow(FACTOR, -(double) (trial % WALKS));
            double ownWhite = trial < WALKS ? 0 : scatter * Math.pow(2, 1.0 - Math.floorDiv(trial, WALKS));
            double fit = filter(training, precisions, ownWalk, ownWhite);
            walk = fit > best ? ownWalk : walk;
            white = fit > best ? ownWhite : white;
            best = Math.max(best, fit);
        }
        filter(training, precisions, walk, white);
        for (int row = training.rows - 1; row >= 0; row--) {
            if (row + 1 < training.rows) {
                double ahead = variances[row] + walk * (training.slots[row + 1] - training.slots[row]);
                means[row] += variances[row] / ahead * (means[row + 1] - means[row]);
            }
            // What the walk leaves is split between the white part and the measurement's error.
            values[row] -= (rest[row] - means[row]) / (1 + white * precisions[row]);
        }
    }

    /** The jump's own shape, without its line, is fitted to what the line left. */
    private void removeJump(Training training, double[] precisions, int jumpSlot) {
        System.arraycopy(rest, 0, means, 0, training.rows);
        for (int row = 0; row < training.rows; row++) {
            variances[row] = training.slots[row] < jumpSlot ? 0 : 1;
        }
        removeLine(training, variances, precisions);
        double products = 0;
        double squares = 1e-30;
        for (int row = 0; row < training.rows; row++) {
            products += precisions[row] * rest[row] * means[row];
            squares += precisions[row] * rest[row] * rest[row];
        }
        for (int row = 0; row < training.rows; row++) {
            rest[row] = means[row] - products / squares * rest[row];
        }
    }

    /** Returns twice the log-likelihood. */
    private double filter(Training training, double[] precisions, double walk, double white) {
        means[0] = rest[0];
        variances[0] = white + 1 / precisions[0];
        double fit = 0;
        for (int row = 1; row < training.rows; row++) {
            double ahead = variances[row - 1] + walk * (training.slots[row] - training.slots[row - 1]);
            double total = ahead + white + 1 / precisions[row];
            double miss = rest[row] - means[row - 1];
            fit -= miss * miss / total + Math.log(total);
            means[row] = means[row - 1] + ahead / total * miss;
            variances[row] = ahead * (1 - ahead / total);
        }
        return fit;
    }
}
