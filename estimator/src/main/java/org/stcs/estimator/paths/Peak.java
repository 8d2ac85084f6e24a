package org.stcs.estimator.paths;

import org.stcs.estimator.operator.AngleGrid;

/** A local maximum of the residual's spectrum, which may become a path. Made once and filled again. */
final class Peak {
    final double[] step = new double[Axes.COUNT];
    int polarisation;
    int bin;

    /** On the scale of a level. Zero once it has been taken or ruled out. */
    double height;

    /** {@code |response|^2} of a path there. */
    double energy;

    /** The logarithm of the prior odds for a path there, at the likeliest Doppler shift. */
    double logOdds;

    /** The noise and interference under it, and its place in the order of adding. */
    double floor;

    double rank;

    /** Whether that point is above its neighbours, and above the delays whose sidelobe it could be. */
    static boolean isAt(ResidualSpectrum spectrum, DelayLeakage leakage, int point, int bin) {
        double own = spectrum.at(point, bin);
        for (int lobe : leakage.highLobes) {
            if (spectrum.at(point, (bin + lobe) % spectrum.delays) > own) {
                return false;
            }
        }
        return own >= spectrum.at(point, bin + 1 == spectrum.delays ? 0 : bin + 1)
                && own >= spectrum.at(point, (bin == 0 ? spectrum.delays : bin) - 1)
                && own >= beside(spectrum, point, bin, 0, -1)
                && own >= beside(spectrum, point, bin, 0, 1)
                && (spectrum.grid.rows == 1
                        || own >= Math.max(beside(spectrum, point, bin, -1, 0), beside(spectrum, point, bin, 1, 0)));
    }

    private static double beside(ResidualSpectrum spectrum, int point, int bin, int rows, int columns) {
        AngleGrid grid = spectrum.grid;
        if (grid.size() == grid.columns) {
            // A line of antennas spares the divisions.
            int next = point + columns;
            return spectrum.at(next < 0 ? grid.columns - 1 : next == grid.columns ? 0 : next, bin);
        }
        int side = point / (grid.rows * grid.columns);
        return spectrum.at(grid.point(side, point / grid.columns + rows, point + columns), bin);
    }

    /** Finds its top between the points of the grid. The place is a bin of delay that may be negative. */
    void locate(ResidualSpectrum spectrum, int point, int place, double doppler) {
        AngleGrid grid = spectrum.grid;
        bin = Math.floorMod(place, spectrum.delays);
        polarisation = point / (grid.rows * grid.columns);
        energy = spectrum.energy(point);
        double own = spectrum.at(point, bin);
        double down = summit(beside(spectrum, point, bin, -1, 0), own, beside(spectrum, point, bin, 1, 0));
        double across = summit(beside(spectrum, point, bin, 0, -1), own, beside(spectrum, point, bin, 0, 1));
        double late = summit(
                spectrum.at(point, Math.floorMod(bin - 1, spectrum.delays)),
                own,
                spectrum.at(point, (bin + 1) % spectrum.delays));
        int row = point / grid.columns;
        step[Axes.ROW] = Axes.wrap((row + down) / grid.rows);
        step[Axes.COLUMN] = Axes.wrap((point % grid.columns + across) / grid.columns);
        step[Axes.DELAY] = (place + late) / spectrum.delays;
        step[Axes.DOPPLER] = doppler;
    }

    /** The top of the parabola through three magnitudes, in steps from the middle one. */
    private static double summit(double before, double middle, double after) {
        double bend = 2 * Math.sqrt(middle) - Math.sqrt(before) - Math.sqrt(after);
        return bend > 1e-6 * Math.sqrt(middle) ? (Math.sqrt(after) - Math.sqrt(before)) / (2 * bend) : 0;
    }
}
