package org.stcs.estimator.link;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The transmitter's antennas: how they are laid out, and the gain of each. Immutable, and checked when made. */
public final class AntennaArray {
    /**
     * The widest spread of calibration gains. Dividing by a weaker antenna's gain would amplify its noise above the
     * other antennas' signals.
     */
    private static final int MAX_SPREAD_DB = 20;

    private final int polarisations;
    private final int rows;
    private final int columns;
    private final float @Nullable [] calibration;

    private AntennaArray(int polarisations, int rows, int columns, float @Nullable [] calibration) {
        this.polarisations = polarisations;
        this.rows = rows;
        this.columns = columns;
        this.calibration = calibration;
    }

    public static AntennaArray line(int antennas) {
        return new AntennaArray(1, 1, antennas, null);
    }

    public AntennaArray withPolarisations(int count) {
        Limits.checkRange("polarisations", count, 1, 2, "");
        if (count == polarisations) {
            return this;
        }
        if (antennas() % count != 0) {
            throw new IllegalArgumentException(
                    "antennas counts the ports of both polarisations, so it must be even, but is " + antennas());
        }
        if (rows > 1) {
            throw new IllegalArgumentException("the array describes one polarisation, so give the polarisations first");
        }
        return new AntennaArray(count, 1, antennas() / count, calibration);
    }

    /** The shape of one polarisation. A single column is a line, as a single row is. */
    public AntennaArray withShape(int newRows, int newColumns) {
        if (newRows < 1 || (long) newRows * newColumns != elements()) {
            throw new IllegalArgumentException("array must be [rows, columns], whose product is "
                    + (polarisations == 1 ? "antennas (" : "the antennas of one polarisation (") + elements()
                    + "), but is [" + newRows + ", " + newColumns + "]");
        }
        return newColumns == 1
                ? new AntennaArray(polarisations, 1, newRows, calibration)
                : new AntennaArray(polarisations, newRows, newColumns, calibration);
    }

    public AntennaArray withCalibration(float[] gains) {
        if (gains.length != 2 * antennas()) {
            throw new IllegalArgumentException("calibration must have one complex value for each of " + antennas()
                    + " antennas, but has " + (gains.length % 2 == 0 ? gains.length / 2 : gains.length + " floats"));
        }
        int weakest = 0;
        int strongest = 0;
        for (int antenna = 0; antenna < antennas(); antenna++) {
            double size = size(gains, antenna);
            if (!(size > 0 && Double.isFinite(size))) {
                throw new IllegalArgumentException(
                        "calibration must be finite and not zero, but antenna " + antenna + " has magnitude " + size);
            }
            weakest = size < size(gains, weakest) ? antenna : weakest;
            strongest = size > size(gains, strongest) ? antenna : strongest;
        }
        if (20 * Math.log10(size(gains, strongest) / size(gains, weakest)) > MAX_SPREAD_DB) {
            throw new IllegalArgumentException("calibration puts antenna " + weakest + " more than " + MAX_SPREAD_DB
                    + " dB below antenna " + strongest + "; give a dead antenna the magnitude of the others");
        }
        return new AntennaArray(polarisations, rows, columns, gains.clone());
    }

    /** N, over all polarisations. */
    public int antennas() {
        return polarisations * elements();
    }

    /** The antennas of one polarisation. */
    public int elements() {
        return rows * columns;
    }

    public int polarisations() {
        return polarisations;
    }

    /** The rows of one polarisation, which is 1 for a linear array. */
    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** A copy of the calibration gains: complex, shape (N). */
    public Optional<float[]> calibration() {
        return Optional.ofNullable(calibration).map(float[]::clone);
    }

    /** The gains, scaled to a mean power of 1, or all ones: complex, shape (N). */
    public float[] relativeGains() {
        float[] gains = new float[2 * antennas()];
        double power = 0;
        for (int antenna = 0; antenna < antennas() && calibration != null; antenna++) {
            power += size(calibration, antenna) * size(calibration, antenna) / antennas();
        }
        for (int at = 0; at < gains.length; at++) {
            gains[at] = calibration == null ? 1 - at % 2 : (float) (calibration[at] / Math.sqrt(power));
        }
        return gains;
    }

    /** This array, with every gain's magnitude set to 1. */
    AntennaArray withPhasesOnly() {
        float[] phases = relativeGains();
        for (int antenna = 0; antenna < antennas(); antenna++) {
            double size = size(phases, antenna);
            phases[2 * antenna] = (float) (phases[2 * antenna] / size);
            phases[2 * antenna + 1] = (float) (phases[2 * antenna + 1] / size);
        }
        return new AntennaArray(polarisations, rows, columns, phases);
    }

    AntennaArray withoutCalibration() {
        return new AntennaArray(polarisations, rows, columns, null);
    }

    private static double size(float[] gains, int antenna) {
        return Math.hypot(gains[2 * antenna], gains[2 * antenna + 1]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AntennaArray array
                && polarisations == array.polarisations
                && rows == array.rows
                && columns == array.columns
                && Arrays.equals(calibration, array.calibration);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(new int[] {polarisations, rows, columns, Arrays.hashCode(calibration)});
    }

    /** The angle that lies opposite this one along both axes, in the same polarisation. */
    public int opposite(int angle) {
        int own = angle % elements();
        return angle - own + (rows - own / columns) % rows * columns + (columns - own % columns) % columns;
    }
}
