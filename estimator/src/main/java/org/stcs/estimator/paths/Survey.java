package org.stcs.estimator.paths;

import java.util.Arrays;

/**
 * A first look at a new user, before there are any paths. A channel of few paths has peaks in its spectrum at their Doppler
 * shifts, and looks like Gaussian noise at all others. So the kurtosis over the directions, shift by shift, gives the Doppler
 * spectrum, and its height tells how many components the channel has.
 */
final class Survey {
    /** Shifts on either side of the centre, half a cycle a block apart. */
    private static final int REACH = 6;

    /** The search stops at a pair of shifts whose kurtosis is below this share of the highest. */
    private static final double END_SHARE = 0.25;

    /** A shift counts towards the Doppler spectrum from this many standard deviations on. */
    private static final double CHANCE_DEVIATIONS = 2.5;

    /** The variance, in cycles a block squared, that the block's length alone gives the kurtosis of a frozen channel. */
    private static final double OWN_VARIANCE = 0.065;

    /** Gaussian gains in all directions have an excess kurtosis of 0, and in two thirds of them this. */
    private static final double MIN_KURTOSIS = 1;

    /** The most components that are worth fitting as paths, as a share of the list's capacity. */
    private static final double MAX_COMPONENTS = 0.7;

    private final PathFit fit;
    private final PathSearch search;
    private final int reach;
    private final double spacing;
    private final double[] kurtosis = new double[2 * REACH + 1];
    private final double[] weights;

    /** Whether the last user's spectrum had peaks that chance does not explain. */
    boolean sawPeaks;

    /** Whether they were twice as high as that takes. */
    boolean sawClearPeaks;

    /** Of a kurtosis. */
    private double deviation;

    Survey(PathFit fit, PathSearch search) {
        this.fit = fit;
        this.search = search;
        reach = fit.pilots.seesDoppler ? Math.min(REACH, fit.axes.slots.length - 1) : 0;
        spacing = 0.5 / fit.axes.slots.length;
        weights = new double[fit.spectrum.delays];
    }

    /** Sets the Doppler spread, hands the peaks to the search, and returns whether the channel is too dense for paths. */
    boolean findsDenseChannel() {
        Arrays.fill(kurtosis, 0);
        fit.spectrum.measuresKurtosis = true;
        fit.examineResidual();
        weighDelays();
        search.begin(true);
        double highest = take(0);
        for (int ring = 1; ring <= reach; ring++) {
            for (int shift = -ring; shift <= ring; shift += 2 * ring) {
                fit.spectrum.compute(fit.doppler.mean + shift * spacing);
                highest = Math.max(highest, take(shift));
            }
            if (isSignificant(highest)
                    && Math.max(kurtosis[REACH + ring], kurtosis[REACH - ring]) < END_SHARE * highest) {
                break;
            }
        }
        fit.spectrum.measuresKurtosis = false;
        sawPeaks = isSignificant(highest);
        sawClearPeaks = isSignificant(highest / 2);
        if (sawPeaks) {
            setDoppler();
        }
        return !fit.doppler.isMoving() && isDense(highest + 2 * deviation);
    }

    /** Delays count by the square of their share of signal, as that share scales their kurtosis. */
    private void weighDelays() {
        double sum = 0;
        double squares = 0;
        for (int bin = 0; bin < weights.length; bin++) {
            double share = signalShare(bin);
            weights[bin] = share * share + 1e-4;
            sum += weights[bin];
        }
        for (int bin = 0; bin < weights.length; bin++) {
            weights[bin] /= sum;
            squares += weights[bin] * weights[bin];
        }
        deviation = Math.sqrt(6 * squares / fit.spectrum.grid.array.antennas() / fit.receivers);
    }

    private double signalShare(int bin) {
        double excess = fit.remainder.excess(bin);
        return excess / (excess + fit.remainder.quiet);
    }

    private double take(int shift) {
        search.collect(fit.doppler.mean + shift * spacing);
        // A few Gaussian samples, scaled to their own power, have less than the kurtosis of many.
        double sum = 2 / (fit.remainder.dimensions() + 1);
        for (int bin = 0; bin < weights.length; bin++) {
            sum += weights[bin] * fit.spectrum.kurtosis[bin];
        }
        kurtosis[REACH + shift] = sum;
        return sum;
    }

    /** The second term is for small arrays, where one direction that stands out by chance decides the kurtosis. */
    private boolean isSignificant(double value) {
        return value > 4 * deviation + 25 * deviation * deviation;
    }

    private void setDoppler() {
        double sum = 0;
        double first = 0;
        double second = 0;
        double chance = CHANCE_DEVIATIONS * deviation;
        int top = 0;
        for (int shift = -reach; shift <= reach; shift++) {
            top = kurtosis[REACH + shift] > kurtosis[REACH + top] ? shift : top;
        }
        for (int shift = -reach; shift <= reach; shift++) {
            double own = kurtosis[REACH + shift];
            // The shifts beside the highest decide a narrow spread, and taking chance out of them would hide it.
            double weight = Math.abs(shift - top) <= 1 ? Math.max(own, 0) : Chance.beyond(own, chance);
            sum += weight;
            first += weight * shift / 2;
            second += weight * shift * shift / 4;
        }
        double mean = first / sum;
        int slots = fit.axes.slots.length;
        fit.doppler.mean += Math.abs(mean) > 0.2 ? mean / slots : 0;
        double standardError = 0.7 * deviation / sum;
        double variance = second / sum - mean * mean - OWN_VARIANCE - standardError;
        fit.doppler.takeSurvey(slots < 8 ? 0 : Math.max(variance, 0), standardError + 0.01);
    }

    /** Gaussian gains in a share {@code s} of the directions have an excess kurtosis of {@code 2 / s - 2}. */
    private boolean isDense(double mostKurtosis) {
        double seen = 0;
        double sum = 0;
        double squares = Double.MIN_NORMAL;
        for (int bin = 0; bin < weights.length; bin++) {
            double own = signalShare(bin) * fit.remainder.ownShare();
            seen += weights[bin] * own * own;
            sum += fit.remainder.excess(bin);
            squares += fit.remainder.excess(bin) * fit.remainder.excess(bin);
        }
        double ofChannel = Math.max(mostKurtosis, 0) / (seen + Double.MIN_NORMAL);
        double taps = sum * sum / squares * fit.axes.span[Axes.DELAY] / weights.length;
        double components = taps * fit.spectrum.grid.array.antennas() * 2 / (ofChannel + 2);
        return ofChannel < MIN_KURTOSIS || components > MAX_COMPONENTS * fit.paths.capacity();
    }
}
