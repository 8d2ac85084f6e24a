package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.tile.Plane;

/** Adds the residual's peaks as paths, if their likelihood ratio outweighs the {@link PathOdds} against a path there. */
final class PathSearch {
    private static final int MAX_PEAKS = 384;
    private static final int MAX_ADDED = 80;

    /** A peak waits for a later round if it is below this share of the highest at its delay, or of the highest of all. */
    private static final double SHARE_AT_DELAY = 0.23;

    private static final double SHARE_OF_ALL = 0.07;

    /** It also waits if it is below this many times the sidelobe of one that was added. */
    private static final double SIDELOBE_MARGIN = 3.4;

    /** The fit has already taken part of any peak. It is scaled up by the share of the samples left, to this power. */
    private static final double RESTORING = 0.66;

    /** The Doppler shifts that are searched reach this many standard deviations from the mean. */
    private static final double DOPPLER_REACH = 3;

    /** Shifts on either side, half a cycle a block apart. */
    private static final int MAX_RINGS = 8;

    /** The energy that the new paths are expected to take out of the residual beyond chance, in units of the noise. */
    double improvement;

    private final PathFit fit;
    private final PathOdds odds;
    private final ResidualSpectrum spectrum;
    private final Remainder remainder;
    private final Peak[] peaks;

    /** For each bin of delay, its highest peak so far. */
    private final double[] highest;

    /** The points with a peak in one tile of delays, the peaks' heights, and the places in those lists for one delay. */
    private final int[] found;

    private final Plane heights;
    private final int[] atBin;
    private final int lanes;

    /** The bins of delay that are searched, from a negative one on. */
    private final int firstPlace;

    private final int endPlace;

    /** For each bin: what the fit has left of a peak; by tile, the least height of one; and whether other Doppler shifts are searched there. */
    private final double[] left;

    private final float[][] levels;

    private final boolean[] searched;

    private int count;
    private boolean newUser;
    private int lastShift;

    PathSearch(Setup setup, PathFit fit, Crowding crowding) {
        this.fit = fit;
        odds = new PathOdds(fit, crowding);
        spectrum = fit.spectrum;
        remainder = fit.remainder;
        highest = new double[spectrum.delays];
        peaks = setup.share(
                Peak[].class, () -> Stream.generate(Peak::new).limit(MAX_PEAKS).toArray(Peak[]::new));
        lanes = setup.kernels().layout().lanes();
        double range = fit.pilots.delayRange * spectrum.delays;
        firstPlace = (int) Math.ceil(-Subcarriers.EARLY_SHARE * range);
        endPlace = firstPlace + (int) Math.max(Math.round(range), 1);
        left = new double[spectrum.delays];

        levels = new float[setup.kernels().layout().tilesFor(spectrum.delays)][lanes];
        searched = new boolean[spectrum.delays];
        found = setup.share(int[].class, () -> new int[spectrum.grid.size()]);
        heights = setup.share(Plane.class, () -> new Plane(setup.kernels(), spectrum.grid.size()));
        atBin = setup.share(int[].class, () -> new int[spectrum.grid.size()]);
    }

    /** Searches the spectrum that {@link PathFit#examineResidual} left, and a few of the other Doppler shifts in turn. */
    void search(boolean ofNewUser) {
        begin(ofNewUser);
        collect(fit.doppler.mean);
        // A known user's further paths lie at delays that are busy. Those are enough, unless far delays decide what is
        // a peak.
        boolean everywhere = ofNewUser || fit.pilots.leakage.highLobes.length > 0;
        for (int bin = 0; bin < searched.length; bin++) {
            searched[bin] = everywhere || odds.isBusy(bin);
        }
        int shifts = 2 * (int) Math.min(Math.ceil(2 * DOPPLER_REACH * fit.doppler.cycles() - 0.25), MAX_RINGS);
        for (int turn = 0; turn < Math.min(shifts, ofNewUser ? 4 : 2); turn++) {
            lastShift = (lastShift + 1) % shifts;
            int ring = lastShift / 2 + 1;
            double shift = fit.doppler.mean + (lastShift % 2 - 0.5) * ring / fit.axes.slots.length;
            spectrum.computeAt(shift, searched);
            collect(shift);
        }
        add();
    }

    void begin(boolean ofNewUser) {
        newUser = ofNewUser;
        count = 0;
        lastShift = fit.paths.size() == 0 ? 0 : lastShift;
        Arrays.fill(highest, 0);
        odds.begin(ofNewUser);
        for (float[] tile : levels) {
            Arrays.fill(tile, Float.POSITIVE_INFINITY);
        }
        for (int place = firstPlace; place < endPlace; place++) {
            int bin = Math.floorMod(place, spectrum.delays);
            odds.weigh(bin, floor(bin));
            left[bin] = Math.pow(1 - remainder.absorbed[bin], RESTORING);
            levels[bin / lanes][bin % lanes] = (float) (left[bin] * floor(bin) * odds.leastRatio(bin));
        }
    }

    /** The noise and interference at a delay. */
    private double floor(int bin) {
        return remainder.quiet + (1 - fit.ownShare()) * remainder.excess(bin);
    }

    /** Takes the peaks of the spectrum as it is now, which is at that Doppler shift. */
    void collect(double shift) {
        int listedTile = -1;
        int listed = 0;
        for (int place = firstPlace; place < endPlace; place++) {
            int bin = Math.floorMod(place, spectrum.delays);
            if (spectrum.isComputed(bin)) {
                listed = bin / lanes == listedTile
                        ? listed
                        : spectrum.listPeaks(bin / lanes, levels[bin / lanes], found, heights);
                listedTile = bin / lanes;
                collect(shift, place, bin, listed);
            }
        }
    }

    private void collect(double shift, int place, int bin, int listed) {
        double floor = floor(bin);
        int above = heights.listPositive(bin % lanes, listed, atBin);
        for (int at = above - 1; at >= 0; at--) {
            int point = found[atBin[at]];
            double own = spectrum.at(point, bin);
            if (own > SHARE_AT_DELAY * highest[bin] * left[bin]
                    && Peak.isAt(spectrum, fit.pilots.leakage, point, bin)) {
                double height = own / left[bin];
                highest[bin] = Math.max(highest[bin], height);
                double logOdds = odds.logAt(point, bin);
                if (odds.evidence(height, floor, bin) + logOdds > 0) {
                    keep(point, place, shift, height, logOdds);
                }
            }
        }
    }

    /** Once there is no more room, it takes the place of the lowest peak. */
    private void keep(int point, int place, double shift, double height, double logOdds) {
        int at = count < MAX_PEAKS ? count : 0;
        for (int other = 1; count == MAX_PEAKS && other < count; other++) {
            at = peaks[other].height < peaks[at].height ? other : at;
        }
        if (count < MAX_PEAKS || peaks[at].height < height) {
            count = Math.min(count + 1, MAX_PEAKS);
            peaks[at].locate(spectrum, point, place, shift);
            peaks[at].height = height;
            peaks[at].logOdds = logOdds;
        }
    }

    /** Adds the highest peaks that are not sidelobes of higher ones. */
    void add() {
        for (int at = 0; at < count; at++) {
            judge(peaks[at]);
        }
        improvement = 0;
        double top = 0;
        for (int added = 0; added < MAX_ADDED && fit.paths.size() < fit.paths.capacity(); added++) {
            int best = -1;
            for (int at = 0; at < count; at++) {
                boolean open = peaks[at].height > SHARE_OF_ALL * top;
                best = open && (best < 0 || peaks[at].rank > peaks[best].rank) ? at : best;
            }
            if (best < 0) {
                return;
            }
            top = Math.max(top, peaks[best].height);
            add(peaks[best]);
        }
    }

    /** Rules a peak out if its Doppler shift is too unlikely, or if a much higher one at its delay could be its cause. */
    private void judge(Peak peak) {
        double distance = odds.dopplerDistance(peak.step[Axes.DOPPLER]);
        peak.floor = remainder.quiet + (1 - fit.ownShare() * Math.exp(-distance)) * remainder.excess(peak.bin);
        double logOdds = odds.withDoppler(peak.logOdds, distance);
        peak.rank = peak.height - (peak.logOdds - logOdds) * peak.floor / fit.receivers;
        int bins = highest.length;
        double beside = Math.max(highest[(peak.bin + 1) % bins], highest[(peak.bin + bins - 1) % bins]);
        if (odds.evidence(peak.height, peak.floor, peak.bin) + logOdds < 0
                || peak.height < SHARE_AT_DELAY * Math.max(beside, highest[peak.bin])) {
            peak.height = 0;
        }
    }

    private void add(Peak peak) {
        double height = peak.height;
        Path path = fit.paths.add();
        path.polarisation = peak.polarisation;
        System.arraycopy(peak.step, 0, path.step, 0, Axes.COUNT);
        path.start(Math.max(height - peak.floor, 0.3 * height) / peak.energy);
        if (!newUser) {
            // Most low peaks of a known user are noise, and the next estimate is published before they can be dropped.
            double sure = height / (height + 1.6 * peak.floor);
            path.priorVariance *= sure * sure;
        }
        improvement += fit.receivers * Math.max(height / remainder.quiet - 4, 0);
        peak.height = 0;
        for (int at = 0; at < count; at++) {
            Peak other = peaks[at];
            if (other.height > 0
                    && other.polarisation == peak.polarisation
                    && other.height < SIDELOBE_MARGIN * height * sidelobe(other.step, peak.step)) {
                other.height = 0;
            }
        }
    }

    /** An upper bound on the squared correlation of two paths over the whole array. */
    private double sidelobe(double[] first, double[] second) {
        double inverse = 1;
        for (int axis = 0; axis < Axes.COUNT; axis++) {
            double phase = Math.PI * fit.axes.cells(axis, first[axis], second[axis]);
            inverse *= axis != Axes.DELAY && phase * phase > 1 ? phase * phase : 1;
        }
        return fit.pilots.leakage.envelope(first[Axes.DELAY] - second[Axes.DELAY]) / inverse;
    }
}
