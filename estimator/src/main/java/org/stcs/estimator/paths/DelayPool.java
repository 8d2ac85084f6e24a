package org.stcs.estimator.paths;

/** What the other paths say of each path's delay. The rays of a cluster arrive together, so delays that cannot be told apart are pooled. */
final class DelayPool {
    /** Delays are pooled up to this many variances of their difference apart. */
    private static final double POOLING = 8;

    /** For each path: the sum of the others' weights, and that of each weight times that path's distance from its own delay. */
    final double[] precision;

    final double[] pull;

    private final double reach;

    // The paths' values side by side, since every pair in a cluster is compared.
    private final double[] present;
    private final double[] own;
    private final double[] information;
    private final double[] variance;

    DelayPool(Axes axes, int capacity) {
        reach = 0.5 / axes.span[Axes.DELAY];
        precision = new double[capacity];
        pull = new double[capacity];
        present = new double[capacity];
        own = new double[capacity];
        information = new double[capacity];
        variance = new double[capacity];
    }

    /** The paths must be in order of delay. */
    void fill(PathList paths) {
        for (int index = 0, first = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            present[index] = path.step[Axes.DELAY];
            own[index] = path.ownStep[Axes.DELAY];
            information[index] = path.information[Axes.DELAY];
            variance[index] = 1 / information[index];
            while (present[index] - present[first] > reach) {
                first++;
            }
            poolWithEarlier(index, first);
        }
    }

    private void poolWithEarlier(int index, int first) {
        double ownDelay = own[index];
        double ownVariance = variance[index];
        double ownInformation = information[index];
        double weights = 0;
        double sum = 0;
        for (int other = first; other < index; other++) {
            double apart = own[other] - ownDelay;
            double likeness = 1 - apart * apart / (POOLING * (ownVariance + variance[other]));
            // The square of the positive part, without a branch that would often be mispredicted.
            double weight = likeness * (likeness + Math.abs(likeness)) / 2;
            weights += weight * information[other];
            sum += weight * information[other] * apart;
            precision[other] += weight * ownInformation;
            pull[other] -= weight * ownInformation * apart;
        }
        precision[index] = weights;
        pull[index] = sum;
    }
}
