package org.stcs.estimator.repair;

/**
 * Fits one step to a series of energies, each a mean of squared Gaussian values. With {@code n} independent values in each, the
 * log-likelihood of two levels exceeds that of one by {@code n (rows log mean - rows1 log mean1 - rows2 log mean2)}.
 */
final class StepFit {
    /** In a block with fewer rows, the scatter of the energies cannot be measured, and fading is taken as linear. */
    static final int LONG_ROWS = 24;

    /** The first row after the step, the ratio of the levels there, and the variance of its logarithm. */
    int row;

    double ratio;
    double variance;

    /** The gain in log-likelihood over a constant level. */
    double evidence;

    private final double[] sums;
    private double[] energies = {};
    private int rows;
    private double values;

    StepFit(int capacity) {
        sums = new double[capacity + 1];
    }

    /**
     * @param mostValues how many squared values each energy sums
     * @param leastValues how many of them are known to be independent
     */
    void load(double[] series, int count, double mostValues, double leastValues) {
        energies = series;
        rows = count;
        double differences = 0;
        for (int at = 0; at < rows; at++) {
            sums[at + 1] = sums[at] + series[at] + Float.MIN_NORMAL;
            double apart =
                    at == 0 ? 0 : (series[at] - series[at - 1]) / (series[at] + series[at - 1] + Float.MIN_NORMAL);
            differences += apart * apart;
        }
        // Between neighbours, that relative difference has a variance of 1 / (2 n + 1). The 6 allows for few rows.
        values = Math.max(Math.min((rows - 1) / differences - 1, 2 * mostValues) / 2 * rows / (rows + 6), 0.5);
        values = rows < LONG_ROWS && leastValues > 1
                ? leastValues
                : Math.min(values, rows < Outliers.MIN_COUNT ? 1 : values);
    }

    /** The gain in log-likelihood of a step just before that row. */
    double evidenceAt(int first) {
        double before = sums[first] / first;
        double after = (sums[rows] - sums[first]) / (rows - first);
        return values
                * (rows * Math.log(sums[rows] / rows) - first * Math.log(before) - (rows - first) * Math.log(after));
    }

    /** Approximates the largest {@link #evidenceAt}, without logarithms. */
    double roughEvidence() {
        double mean = sums[rows] / rows;
        double most = 0;
        for (int first = 1; first < rows; first++) {
            double excess = sums[first] / mean - first;
            most = Math.max(most, excess * excess * rows / first / (rows - first));
        }
        return values * most / 2;
    }

    void placeAt(int first) {
        row = first;
        ratio = (sums[rows] - sums[first]) / (rows - first) / (sums[first] / first);
        variance = (1.0 / first + 1.0 / (rows - first)) / values;
        evidence = evidenceAt(first);
    }

    /** The gain in log-likelihood of the step over a level that changes smoothly, as fading makes it do. */
    double evidenceOverTrend() {
        return evidenceOverMeans(rows / 5);
    }

    /** The same for fading that has a peak or two within the block. A short block has none. */
    double evidenceOverFastTrend() {
        return rows < LONG_ROWS ? Double.POSITIVE_INFINITY : evidenceOverMeans(rows / 12);
    }

    /** In a long block, the level is the mean of that many rows on either side. */
    private double evidenceOverMeans(int reach) {
        double slope = 0;
        for (int at = 0; at < rows; at++) {
            slope += (at - (rows - 1) / 2.0) * energies[at] * 12 / rows / (rows * rows - 1.0);
        }
        double before = sums[row] / row;
        double sum = 0;
        for (int at = 0; at < rows; at++) {
            double mean = sums[rows] / rows;
            double trend = rows < LONG_ROWS
                    ? Math.max(mean + slope * (at - (rows - 1) / 2.0), mean / 4)
                    : meanAround(at, reach);
            double level = at < row ? before : before * ratio;
            sum += Math.log(trend / level) + energies[at] / trend - energies[at] / level;
        }
        return values * sum;
    }

    private double meanAround(int centre, int reach) {
        int start = Math.max(centre - reach, 0);
        int end = Math.min(centre + reach + 1, rows);
        return (sums[end] - sums[start] - energies[centre]) / (end - start - 1) + Float.MIN_NORMAL;
    }

    /**
     * Whether the higher side is a sustained level: over 40% of its rows are high, and at least {@code leastRows}.
     * Otherwise an impulse has raised its mean.
     */
    boolean isLevel(int leastRows) {
        double between = sums[row] / row * Math.sqrt(ratio);
        int start = ratio > 1 ? row : 0;
        int end = ratio > 1 ? rows : row;
        int high = 0;
        for (int at = start; at < end; at++) {
            high += energies[at] > between / 1.2 ? 1 : 0;
        }
        return 5 * high > 2 * (end - start) && high >= leastRows;
    }
}
