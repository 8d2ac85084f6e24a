package org.stcs.estimator.pilots;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The transmitter's antennas: how they are laid out, and the gain of each. Immutable, and checked when made. */
public final class AntennaArray {
    /** Dividing by the gain of an antenna that is weaker than this would drown the others in its noise. */
    private static final int MAX_SPREAD_DB = 20;

    private final int rows;
    private final int columns;
    private final float @Nullable [] calibration;

    private AntennaArray(int rows, int columns, float @Nullable [] calibration) {
        this.rows = rows;
        this.columns = columns;
        this.calibration = calibration;
    }

    public static AntennaArray line(int antennas) {
        return new AntennaArray(1, antennas, null);
    }

    /** A single column is a line, as a single row is. */
    public AntennaArray withShape(int newRows, int newColumns) {
        if (newRows < 1 || (long) newRows * newColumns != antennas()) {
            throw new IllegalArgumentException("array must be [rows, columns], whose product is antennas (" + antennas()
                    + "), but is [" + newRows + ", " + newColumns + "]");
        }
        return newColumns == 1
                ? new AntennaArray(1, newRows, calibration)
                : new AntennaArray(newRows, newColumns, calibration);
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
        return new AntennaArray(rows, columns, gains.clone());
    }

    public int antennas() {
        return rows * columns;
    }

    /** 1 for a line. */
    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** A copy: complex, shape (N). */
    public Optional<float[]> calibration() {
        return Optional.ofNullable(calibration).map(float[]::clone);
    }

    private static double size(float[] gains, int antenna) {
        return Math.hypot(gains[2 * antenna], gains[2 * antenna + 1]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AntennaArray array
                && rows == array.rows
                && columns == array.columns
                && Arrays.equals(calibration, array.calibration);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(new int[] {rows, columns, Arrays.hashCode(calibration)});
    }

    /** The angle that lies opposite this one along both axes. */
    public int opposite(int angle) {
        return (rows - angle / columns) % rows * columns + (columns - angle % columns) % columns;
    }
}
