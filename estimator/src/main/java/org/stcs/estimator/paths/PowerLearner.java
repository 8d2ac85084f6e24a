package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Setup;

/** Learns each path's mean power, as sparse Bayesian learning does, and drops the paths that are not needed. */
final class PowerLearner {
    /** The weight of the earlier blocks, for each block of age. */
    private static final double MEMORY = 0.93;

    /** A path is dropped in its first block if its SNR, over all receive antennas, falls below this. */
    private static final double MIN_FIRST_SNR = 1.6;

    /** Or at any time, if the pilots send less than this share of the usual energy its way. */
    private static final double MIN_ENERGY = 0.1;

    // The sequential test: what a path starts with, what each block costs it, and the most that it can save up.
    private static final double FIRST_EVIDENCE = 1.9;
    private static final double COST_PER_BLOCK = 0.25;
    private static final double MAX_EVIDENCE = 8;

    // A neighbour's weight in a path's power, how far it reaches in cells, and how much stronger it may count.
    private static final double NEIGHBOUR_WEIGHT = 0.36;
    private static final double DIRECTION_REACH = 1.6;
    private static final double DELAY_REACH = 0.58;
    private static final double MAX_NEIGHBOUR_RATIO = 15;

    /** Paths can merge within this many cells. */
    private static final double MERGE_REACH = 0.22;

    /** Within this many they always do. */
    private static final double SAME_REACH = 0.1;

    /** Turns are told apart as by a block this many times as long. */
    private static final double TURN_BLOCKS = 5;

    private final Axes axes;
    private final PathList paths;

    /** For each path, this block's terms of the two sums whose ratio is its power: alone, and with its neighbours. */
    private final double[] ownSums;

    private final double[] ownWeights;
    private final double[] sums;
    private final double[] weights;

    /** Their steps side by side, since every pair at a delay is compared. */
    private final double[] columns;

    private final double[] delays;

    PowerLearner(Setup setup, Axes axes, PathList paths) {
        this.axes = axes;
        this.paths = paths;
        ownSums = setup.share(double[].class, () -> new double[paths.capacity()]);
        columns = setup.share(double[].class, () -> new double[paths.capacity()]);
        delays = setup.share(double[].class, () -> new double[paths.capacity()]);
        ownWeights = setup.share(double[].class, () -> new double[ownSums.length]);
        sums = setup.share(double[].class, () -> new double[ownSums.length]);
        weights = setup.share(double[].class, () -> new double[ownSums.length]);
    }

    /** The paths must be in order of delay. Those that are to be dropped get a power of zero. */
    void learn(double usualEnergy) {
        for (int index = 0; index < paths.size(); index++) {
            notePlace(index);
        }
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double share = path.power / (path.power + path.measuredVariance);
            ownWeights[index] = share;
            ownSums[index] = share * share * Path.meanPower(path.measured);
            weights[index] = ownWeights[index];
            sums[index] = ownSums[index];
            for (int other = index - 1; other >= 0 && isNearInDelay(other, index, DELAY_REACH); other--) {
                if (isNearInColumn(other, index, DIRECTION_REACH)) {
                    share(index, other);
                }
            }
        }
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            path.power = (path.powerSum + sums[index]) / (path.powerWeight + weights[index]);
            path.power = path.energy < MIN_ENERGY * usualEnergy ? 0 : path.power;
            if (path.age == 0) {
                path.priorVariance = path.power;
                path.power = path.snr() * Math.sqrt(path.receivers()) < MIN_FIRST_SNR ? 0 : path.power;
            }
        }
        for (int index = 0; index < paths.size(); index++) {
            for (int other = index - 1; other >= 0 && isNearInDelay(other, index, MERGE_REACH); other--) {
                if (isNearInColumn(other, index, MERGE_REACH)) {
                    mergeIfAlike(paths.get(index), paths.get(other));
                    notePlace(index);
                    notePlace(other);
                }
            }
        }
    }

    private void notePlace(int index) {
        columns[index] = paths.get(index).step[Axes.COLUMN];
        delays[index] = paths.get(index).step[Axes.DELAY];
    }

    private boolean isNearInDelay(int earlier, int later, double cells) {
        return (delays[later] - delays[earlier]) * axes.span[Axes.DELAY] < cells;
    }

    private boolean isNearInColumn(int first, int second, double cells) {
        return Math.abs(axes.cells(Axes.COLUMN, columns[first], columns[second])) < cells;
    }

    /** Neighbours in a cluster have similar powers, and one block says little of each. */
    private void share(int first, int second) {
        double[] one = paths.get(first).step;
        double[] other = paths.get(second).step;
        double across = axes.cells(Axes.COLUMN, one[Axes.COLUMN], other[Axes.COLUMN]) / DIRECTION_REACH;

        double down = axes.cells(Axes.ROW, one[Axes.ROW], other[Axes.ROW]) / DIRECTION_REACH;
        double late = axes.cells(Axes.DELAY, one[Axes.DELAY], other[Axes.DELAY]) / DELAY_REACH;
        double weight = NEIGHBOUR_WEIGHT * Math.max(1 - across * across - down * down - late * late, 0);
        lend(first, second, weight);
        lend(second, first, weight);
    }

    private void lend(int from, int to, double weight) {
        sums[to] += weight * Math.min(ownSums[from], MAX_NEIGHBOUR_RATIO * (ownSums[to] + paths.get(to).variance));
        weights[to] += weight * ownWeights[from];
    }

    /** Two paths become one if what only the pair can describe is below the noise, or if they are nearly the same. */
    private void mergeIfAlike(Path first, Path second) {

        Path weak = first.power < second.power ? first : second;
        Path strong = first.power < second.power ? second : first;
        if (first.polarisation != second.polarisation || weak.power == 0) {
            return;
        }
        double inBlock = 0;
        for (int axis = 0; axis < Axes.COUNT; axis++) {
            double cells = axes.cells(axis, first.step[axis], second.step[axis]);
            inBlock += cells * cells;
        }
        double turns = first.age > 1 && second.age > 1 ? Axes.wrap((first.turn - second.turn) / (2 * Math.PI)) : 0;
        double distance = inBlock + TURN_BLOCKS * TURN_BLOCKS * turns * turns;
        double apart = Math.PI * Math.PI / 3 * distance;
        if (distance < SAME_REACH * SAME_REACH || (inBlock < MERGE_REACH * MERGE_REACH && cancel(first, second))) {
            strong.absorb(weak);
            strong.power = Math.min(strong.power, 2 * Path.meanPower(strong.gain) + strong.variance);
            strong.powerSum = strong.power * strong.powerWeight;
        } else if (distance < MERGE_REACH * MERGE_REACH && weak.receivers() * weak.snr() * apart * (apart + 0.1) < 2) {
            strong.absorb(weak);
        }
    }

    /** Close paths with large, opposite gains stand in for one that is a little out of place. */
    private static boolean cancel(Path first, Path second) {
        return -4 * Path.realProduct(first.gain, second.gain)
                > Path.meanPower(first.gain) + Path.meanPower(second.gain);
    }

    /**
     * Weighs the block for each path against no path at all, as a sequential test does. A path's own first block hardly
     * counts, since it was chosen to fit that. The gains must be final, and the powers those that they were solved with.
     */
    void weighEvidence() {
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double without = path.measuredVariance;
            double with = without + path.priorVariance;
            double measured = Path.meanPower(path.measured);
            double miss = path.surprise();
            double ratio = path.receivers() * (Math.log(without / with) + measured / without - miss / with);
            double first = FIRST_EVIDENCE + Math.min(ratio, Math.max(ratio - MAX_EVIDENCE, 0));
            path.evidence = Math.min(path.age == 0 ? first : path.evidence + ratio - COST_PER_BLOCK, MAX_EVIDENCE);
        }
    }

    /** Makes this block one of the earlier ones, and marks the paths that have failed the test. */
    void commit() {
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double share = path.power / (path.power + path.measuredVariance);
            path.powerWeight = MEMORY * (path.powerWeight + share);
            path.powerSum = MEMORY * (path.powerSum + share * share * Path.meanPower(path.measured));
            path.power = path.evidence < 0 ? 0 : path.power;
        }
    }
}
