package org.stcs.estimator.repair;

import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.solver.Faults;
import org.stcs.estimator.solver.Setup;

/**
 * Finds the subcarriers that hold a spur, an interferer or nothing. Such a subcarrier can be predicted neither from below nor
 * from above. Where there is no prediction, it must stand out by its power.
 */
final class BadSubcarriers {
    /** At most this share of the subcarriers is left out, since the others must outnumber them. */
    private static final double MAX_SHARE = 0.25;

    private static final int MIN_SUBCARRIERS = 4;

    /**
     * A subcarrier is left out only above this ratio to the usual power. A smaller rise does little harm, and may be a
     * filter's ripple.
     */
    private static final double MIN_RATIO = 3;

    /** A subcarrier is also kept if its error is below this share of the signal's power. */
    private static final double MIN_ERROR = 1e-3;

    /** A subcarrier holds nothing if it has less than this share of its neighbours' power. */
    private static final double SILENT = 1e-4;

    private static final int NEIGHBOURS = 15;

    /**
     * With common pilots, a fading peak has a higher coherence with its neighbours than this, and an interferer a lower
     * one.
     */
    private static final double MAX_COHERENCE = 0.4;

    private final WorkingBlock block;
    private final LinearPrediction prediction;
    private final Outliers outliers;
    private final boolean common;
    private final boolean evenPower;
    private final int[] ranks;
    private final double[] powers;
    private final double[] ratios;
    private boolean mayBreak;

    BadSubcarriers(Setup setup, WorkingBlock block, LinearPrediction prediction) {
        this.block = block;
        this.prediction = prediction;
        LinkModel link = setup.link();
        common = setup.hasCommonPilots();
        evenPower = common || PilotBalance.of(link).bySubcarrier();
        outliers = new Outliers(block.subcarriers);
        ranks = new int[block.subcarriers];
        powers = new double[block.subcarriers];
        ratios = new double[block.subcarriers];
    }

    /**
     * Leaves the bad subcarriers out, the worst first. {@link LinearPrediction#correlate} must have been called on the
     * block.
     */
    void remove(Faults faults) {
        while (block.subcarriers >= MIN_SUBCARRIERS && faults.badSubcarriers + 1 <= MAX_SHARE * block.subcarriers) {
            int rank = prediction.fit() > 0 ? leastPredictable() : -1;
            rank = rank < 0 && evenPower ? furthestInPower() : rank;
            if (rank < 0) {
                return;
            }
            block.leaveOutSubcarrier(rank);
            faults.addBadSubcarrier(block.positions[rank]);
        }
    }

    private int leastPredictable() {
        prediction.measureWindows();
        mayBreak = mayBreakInTheMiddle();
        int count = 0;
        for (int rank = 0; rank < block.subcarriers; rank++) {
            if (isPredicted(rank)) {
                int below = rank - prediction.order;
                double fromBelow = prediction.has(below) ? prediction.forward[below] : Double.POSITIVE_INFINITY;
                double fromAbove = prediction.has(rank) ? prediction.backward[rank] : Double.POSITIVE_INFINITY;
                ranks[count] = rank;
                powers[count++] = Math.max(Math.min(fromBelow, fromAbove), Float.MIN_NORMAL);
            }
        }
        double usual = outliers.median(powers, 0, count);
        for (int at = 0; at < count; at++) {
            ratios[at] = powers[at] / usual;
        }
        double values = count < Outliers.MIN_COUNT ? 1 : block.lines();
        double limit = Math.max(usual * Math.max(outliers.limit(ratios, count, values), MIN_RATIO), MIN_ERROR);
        // A bad subcarrier spoils every prediction that uses it, so choose the one that the spoilt windows have in
        // common.
        int worst = -1;
        double most = 0;
        for (int at = 0; at < count; at++) {
            double excess = powers[at] > limit ? excessAround(ranks[at], usual) : 0;
            worst = excess > most ? ranks[at] : worst;
            most = Math.max(most, excess);
        }
        return worst;
    }

    private boolean isPredicted(int rank) {
        int below = rank - prediction.order;
        return (prediction.has(rank) && prediction.has(below)) || isUnbroken(rank) || isUnbroken(below);
    }

    /**
     * Subcarriers in FFT order are discontinuous in the middle of a slot, so a window across the middle is no evidence
     * by itself.
     */
    private boolean isUnbroken(int window) {
        int upper = (block.subcarriers + 1) / 2;
        return prediction.has(window) && (!mayBreak || window >= upper || window + prediction.order < upper);
    }

    private boolean mayBreakInTheMiddle() {
        double least = Double.POSITIVE_INFINITY;
        for (int window = 0; window < block.subcarriers; window++) {
            least = prediction.has(window) ? Math.min(least, prediction.forward[window]) : least;
        }
        int upper = (block.subcarriers + 1) / 2;
        boolean runsUp = prediction.has(upper - prediction.order)
                && prediction.forward[upper - prediction.order] < MIN_RATIO * least;
        return !runsUp && !(prediction.has(upper - 1) && prediction.backward[upper - 1] < MIN_RATIO * least);
    }

    private double excessAround(int rank, double usual) {
        double sum = 0;
        for (int window = rank - prediction.order; window <= rank; window++) {
            sum += prediction.has(window)
                    ? Math.max(prediction.forward[window] + prediction.backward[window] - 2 * usual, 0)
                    : 0;
        }
        return sum;
    }

    private int furthestInPower() {
        int count = 0;
        for (int rank = 0; rank < block.subcarriers; rank++) {
            ranks[count] = rank;
            powers[count] = prediction.energy(rank);
            count += block.unused[rank] ? 0 : 1;
        }
        if (count < MIN_SUBCARRIERS || !hasContrast(count)) {
            return -1;
        }
        for (int at = 0; at < count; at++) {
            ratios[at] = powers[at] / (outliers.localMedian(powers, count, at, NEIGHBOURS) + Float.MIN_NORMAL);
        }
        double most = Math.max(outliers.limit(ratios, count, count < Outliers.MIN_COUNT ? 2 : block.rows), MIN_RATIO);
        int worst = -1;
        for (int at = 0; at < count; at++) {
            // A few samples can all be small by chance, but not zero.
            if (ratios[at] <= (block.rows >= Outliers.MIN_COUNT ? SILENT : 0) && powers[at] < SILENT * block.lines()) {
                return ranks[at];
            }
            if (ratios[at] > most && isUnlikeItsNeighbours(ranks[at])) {
                most = ratios[at];
                worst = ranks[at];
            }
        }
        return worst;
    }

    private boolean hasContrast(int count) {
        double least = powers[0];
        double most = powers[0];
        for (int at = 1; at < count; at++) {
            least = Math.min(least, powers[at]);
            most = Math.max(most, powers[at]);
        }
        return most > MIN_RATIO * least;
    }

    private boolean isUnlikeItsNeighbours(int rank) {
        double below = rank > 0 ? prediction.coherence(rank - 1) : 0;
        double above = rank + 1 < block.subcarriers ? prediction.coherence(rank) : 0;
        return !common || Math.max(below, above) < MAX_COHERENCE;
    }
}
