package org.stcs.tools.transmit;

/**
 * What the network does to datagrams. Shares are from 0 to 1.
 *
 * @param burst the mean number lost in a row; at 1, each loss is independent
 * @param depth the most later datagrams that overtake a reordered one, or that come before a duplicate
 */
public record Faults(double loss, double burst, double reorder, double duplicate, int depth, long seed) {
    private static final int MAX_DEPTH = 4096;

    public Faults {
        checkShare("--loss", loss);
        checkShare("--reorder", reorder);
        checkShare("--duplicate", duplicate);
        if (!(burst >= 1 && Double.isFinite(burst))) {
            throw new IllegalArgumentException("--burst must be at least 1");
        }
        if (burst > 1 && loss > burst / (burst + 1)) {
            throw new IllegalArgumentException("that much --loss needs a longer --burst");
        }
        if (depth < 1 || depth > MAX_DEPTH) {
            throw new IllegalArgumentException("--reorder-depth must be from 1 to " + MAX_DEPTH);
        }
    }

    /** Gives the transition probability of a two-state Markov chain whose mean share of losses is {@link #loss}. */
    double chanceOfLoss(boolean lastWasLost) {
        if (burst == 1) {
            return loss;
        }
        return lastWasLost ? 1 - 1 / burst : loss / (burst * (1 - loss));
    }

    private static void checkShare(String option, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException(option + " must be a share from 0 to 1, but is " + share);
        }
    }
}
