package org.stcs.estimator.paths;

/**
 * The prior odds for a path in one resolution cell, and the evidence that a peak gives. The odds are long at a quiet delay,
 * and short beside other paths. They are empirical, from simulated 3GPP and ray-traced channels.
 */
final class PathOdds {
    /** Spread over all the cells of a link. */
    private static final double ANYWHERE = 0.37;

    /** At a delay that has paths, or whose level is more than {@link #BUSY_DEVIATIONS} above the quiet one. */
    private static final double BUSY_DELAY = 0.001;

    private static final double BUSY_DEVIATIONS = 4;

    /** At a strong delay, before there are any paths. */
    private static final double FIRST_PATHS = 0.022;

    /** Times the paths for each cell in the neighbourhood. */
    private static final double NEIGHBOURS = 0.48;

    /** That rises as this power of the level over the noise, since a cluster that leaves much has more paths to find. */
    private static final double UNFINISHED = 0.67;

    /** Where the pilots see nearly every direction by itself, each cell of a strong delay deserves a path. */
    private static final double SEEN_ALONE = 0.12;

    /** The log odds against a Doppler shift far from all the others, where the link has many to choose from. */
    private static final double FAR_SHIFT = 5;

    private final PathFit fit;
    private final Remainder remainder;
    private final Crowding crowding;
    private final double anywhere;
    private boolean newUser;

    // For each bin of delay.
    private final double[] base;
    private final double[] perNeighbour;

    PathOdds(PathFit fit, Crowding crowding) {
        this.fit = fit;
        this.crowding = crowding;
        remainder = fit.remainder;
        base = new double[fit.spectrum.delays];
        perNeighbour = new double[base.length];
        anywhere = ANYWHERE / Math.max(fit.spectrum.grid.array.antennas() * fit.axes.span[Axes.DELAY], 64);
    }

    /** A new user's paths are taken more readily, since there are no later blocks to wait for. */
    void begin(boolean ofNewUser) {
        newUser = ofNewUser;
        crowding.count(fit.paths);
    }

    /** @param floor the noise and interference at that delay */
    void weigh(int bin, double floor) {
        double level = remainder.quiet + remainder.excess(bin);
        double caution = newUser ? 0.67 : 0.52;
        double open = isFull(bin) ? 0 : caution;
        double unfinished = Math.min(Math.pow(level / remainder.quiet, UNFINISHED), newUser ? 8 : 3);
        base[bin] = caution * anywhere + open * atDelay(bin, level, floor);
        perNeighbour[bin] = open * NEIGHBOURS * unfinished / crowding.cells;
    }

    /** Past this, a known user's further paths could fit anything that the pilots saw, whatever the channel is elsewhere. */
    private boolean isFull(int bin) {
        return !newUser && remainder.absorbed[bin] > 0.6 && (fit.responses.common || remainder.ownShare() < 0.8);
    }

    /** Whether a delay has paths, or more power than the quiet ones. */
    boolean isBusy(int bin) {
        return crowding.most(bin) > 0 || remainder.deviations(bin) >= BUSY_DEVIATIONS || remainder.bins() <= 8;
    }

    private double atDelay(int bin, double level, double floor) {
        // A link of a few subcarriers has no quiet delays to compare with.
        if (remainder.deviations(bin) < BUSY_DEVIATIONS && remainder.bins() > 8) {
            return crowding.most(bin) > 0 ? BUSY_DELAY : 0;
        }
        double first = fit.paths.size() == 0 && level > 2 * remainder.quiet ? FIRST_PATHS : 0;
        return BUSY_DELAY + first + SEEN_ALONE * Math.max(level / floor - 4.0 / 3, 0);
    }

    /** At the likeliest Doppler shift. */
    double logAt(int point, int bin) {
        return Math.log(base[bin] + perNeighbour[bin] * crowding.at(point, bin));
    }

    /** No peak at that delay is taken below this many times the floor. It inverts {@link #evidence}, with a margin. */
    double leastRatio(int bin) {
        double margin = 32 / (8 + remainder.dimensions());
        double needed =
                Math.max(-Math.log(base[bin] + perNeighbour[bin] * crowding.most(bin)) - margin, 0.01) / fit.receivers;
        double ratio = 1 + Math.sqrt(2 * needed) + needed;
        return ratio - (ratio - 1 - Math.log(ratio) - needed) / (1 - 1 / ratio);
    }

    /** The log-likelihood ratio of a peak. For a new user the level has the peak's own power in it, which few samples show. */
    double evidence(double height, double floor, int ownBin) {
        double ratio = height / floor;
        if (newUser) {
            double level = remainder.quiet + remainder.excess(ownBin);
            double share = height / (level * Math.max(remainder.dimensions(), 2));
            ratio *= -Math.log(1 - Math.min(share, 0.97)) / share;
        }
        return ratio > 1 ? fit.receivers * (ratio - 1 - Math.log(ratio)) : Double.NEGATIVE_INFINITY;
    }

    /** Half the squared distance of a shift from the mean, in standard deviations. The spacing of the search adds to those. */
    double dopplerDistance(double shift) {
        double cycles = fit.doppler.cycles();
        double apart = fit.axes.cells(Axes.DOPPLER, fit.doppler.mean, shift);
        return apart * apart / (2 * (cycles * cycles + 0.04));
    }

    /** Doppler spectra often have their peaks at the edges, so in a moving channel the odds fall slowly with the distance. */
    double withDoppler(double logOdds, double distance) {
        double slowly = Math.min(distance, 1.8 + 3 * Math.log(Math.max(distance / 6, 1)));
        return Math.max(logOdds - (fit.doppler.isMoving() ? slowly : distance), Math.log(anywhere) - FAR_SHIFT);
    }
}
