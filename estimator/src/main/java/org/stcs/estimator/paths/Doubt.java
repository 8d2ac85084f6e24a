package org.stcs.estimator.paths;

import org.stcs.estimator.operator.AngleGrid;

/**
 * Whether paths are real. Enough paths fit any channel where the pilots looked, and are then wrong everywhere else, which no
 * residual shows. So each path, with the others at its delay that are not much stronger, is weighed against diffuse power in
 * their place: their gain in log-likelihood, less what it costs to state their directions and gains.
 */
final class Doubt {
    /** A path this many times as strong is judged before, and only takes samples away. */
    private static final double STRONGER = 3;

    /** A path uses up one complex sample for its gain, and half of one for its direction. */
    private static final double SAMPLES_PER_PATH = 1.5;

    /** The log odds that each path starts with. Empirical, like the division by the root of their number. */
    private static final double BENEFIT = 1;

    /** A false path in the midst of a cluster does no harm, since the true ones are much like it. Empirical. */
    private static final double HARMLESS = 1.5;

    /** With this many samples at a delay a whole cluster can be false, and with three times as many it hardly can. */
    private static final double FEW_SAMPLES = 12;

    /** The sum of the paths' powers. */
    double power;

    /** The share of it that is in doubt. */
    double share;

    private final PathFit fit;
    private final Crowding crowding;
    private final double[] strengths;
    private final double[] costs;

    Doubt(PathFit fit, Crowding crowding) {
        this.fit = fit;
        this.crowding = crowding;
        strengths = new double[fit.paths.capacity()];
        costs = new double[strengths.length];
    }

    /** Sets each path's {@link Path#doubt}. The paths must be in order of delay. */
    void weigh() {
        PathList paths = fit.paths;
        int antennas = fit.spectrum.grid.array.antennas();
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            strengths[index] = Path.meanPower(path.gain) * path.energy / path.level;
            costs[index] = (fit.receivers + 0.5) * Math.log(1 + strengths[index]) - Math.log(odds(path));
        }
        double slots = fit.allSamples / fit.axes.subcarriers.length;
        double atDelay = Math.min(fit.responses.common ? slots : fit.remainder.dimensions(), antennas);
        boolean narrow = fit.pilots.hasNarrowBeams;
        double samples = narrow ? 1.5 * fit.allSamples / antennas : atDelay;
        double unseen = 1 - (narrow ? Math.min(slots / antennas, 1) : fit.remainder.ownShare());
        double harmless = narrow ? 0 : HARMLESS * Math.max(0, Math.min((samples / FEW_SAMPLES - 1) / 2, 1));
        power = Double.MIN_NORMAL;
        double doubted = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            // Each block with other pilots is a test that a false path would fail.
            double tests = Math.min(fit.pilots.patterns, path.age + 1.0);
            double harm = unseen / (tests * tests) * Math.max(1 - harmless * odds(path), 0);
            path.doubt = tests > 8 || harm == 0 ? 0 : harm / (1 + Math.exp(logOddsOfBeingReal(index, samples)));
            power += Path.meanPower(path.gain);
            doubted += Path.meanPower(path.gain) * path.doubt;
        }
        share = doubted / power;
    }

    /** The prior probability of a path in that resolution cell. */
    private double odds(Path path) {
        if (fit.pilots.hasNarrowBeams) {
            return 2 / fit.axes.span[Axes.DELAY];
        }
        AngleGrid grid = fit.spectrum.grid;
        int row = (int) Math.round(path.step[Axes.ROW] * grid.rows);
        int column = (int) Math.round(path.step[Axes.COLUMN] * grid.columns);
        int others = crowding.at(grid.point(0, row, column), fit.remainder.binOf(path.step[Axes.DELAY])) - 1;
        return Math.min(Math.max(others, 0) / crowding.cells + 1.0 / grid.array.antennas(), 1);
    }

    private double logOddsOfBeingReal(int index, double samples) {
        double left = samples;
        double strength = 0;
        double cost = 0;
        double count = 0;
        for (int other = 0; other < fit.paths.size(); other++) {
            double overlap = overlap(fit.paths.get(index), fit.paths.get(other));
            if (overlap > 0 && strengths[other] > STRONGER * strengths[index]) {
                left -= SAMPLES_PER_PATH * overlap;
            } else if (overlap > 0) {
                strength += overlap * strengths[other];
                cost += overlap * costs[other];
                count += overlap;
            }
        }
        left = Math.max(left, 1);
        // A Doppler shift or a carrier offset is one more thing that was chosen to fit.
        if (fit.doppler.mean != 0 || fit.doppler.variance > 0) {
            cost += Math.log(fit.axes.span[Axes.DOPPLER]) + 0.5 * Math.log(1 + strength);
        }
        return (fit.receivers * left * Math.log(1 + strength / left) - cost + BENEFIT * count) / Math.sqrt(count);
    }

    /** How far two paths draw on the same samples: those of a delay or, with narrow beams, those of a direction. */
    private double overlap(Path first, Path second) {
        if (!fit.pilots.hasNarrowBeams) {
            return first.delayOverlap(second, fit.axes);
        }
        double down = fit.axes.cells(Axes.ROW, first.step[Axes.ROW], second.step[Axes.ROW]);
        double across = fit.axes.cells(Axes.COLUMN, first.step[Axes.COLUMN], second.step[Axes.COLUMN]);
        return first.polarisation == second.polarisation ? 1 - Math.sqrt(down * down + across * across) / 1.5 : 0;
    }
}
