package org.stcs.estimator.repair;

/**
 * Sets the threshold above which a power is an outlier. A mean of {@code n} squared Gaussian values has a nearly
 * Gaussian cube root, with a relative deviation of {@code 1 / (3 sqrt n)}. Correlated values scatter more, so the
 * deviation is also measured, from the median absolute deviation.
 */
final class Outliers {
    private static final double DEVIATIONS = 7;

    /** With fewer powers, their scatter cannot be measured. */
    static final int MIN_COUNT = 12;

    /** A Gaussian's standard deviation over its median absolute deviation. */
    private static final double PER_MEDIAN_DISTANCE = 1.4826;

    private final double[] scratch;

    Outliers(int capacity) {
        scratch = new double[capacity];
    }

    /**
     * The ratio to the usual power above which a power is an outlier.
     *
     * @param ratios each power over its usual value
     * @param values the most independent values that each power is a mean of
     */
    double limit(double[] ratios, int count, double values) {
        for (int at = 0; at < count; at++) {
            scratch[at] = Math.abs(Math.cbrt(ratios[at]) - 1);
        }
        double measured = count < MIN_COUNT ? 0 : PER_MEDIAN_DISTANCE * select(count, count / 2);
        return limit(Math.max(measured, 1 / (3 * Math.sqrt(values))));
    }

    /** The threshold for powers whose cube root has this relative deviation. */
    static double limit(double deviation) {
        double root = 1 + DEVIATIONS * deviation;
        return root * root * root;
    }

    /**
     * The median of the values from {@code start} to {@code end - 1}. For an even count, it is the lower middle value.
     */
    double median(double[] values, int start, int end) {
        System.arraycopy(values, start, scratch, 0, end - start);
        return select(end - start, (end - start - 1) / 2);
    }

    /** The median of the value at {@code centre} and its nearest neighbours, {@code width} in all. */
    double localMedian(double[] values, int count, int centre, int width) {
        int start = Math.max(Math.min(centre - width / 2, count - width), 0);
        return median(values, start, Math.min(start + width, count));
    }

    /** Hoare's selection. The library's sort may allocate. */
    private double select(int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = scratch[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (scratch[left] < pivot) {
                    left++;
                }
                while (scratch[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double moved = scratch[left];
                    scratch[left++] = scratch[right];
                    scratch[right--] = moved;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return scratch[rank];
    }
}
