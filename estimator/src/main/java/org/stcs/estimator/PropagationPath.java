package org.stcs.estimator;

import java.util.OptionalDouble;

/**
 * One plane wave that {@code stcs-plus} has found. Up to a complex gain, it adds
 * {@code exp(2 pi j (rowStep row + columnStep column - delay position + doppler slot))} to the antennas of its polarisation.
 * Rays that the link cannot resolve appear as one path, and a wide cluster as several.
 *
 * @param power its mean power over the recent blocks, as a share of that of all the paths
 * @param rowStep in cycles from one row of a planar array to the next, from -0.5 to 0.5
 * @param columnStep the same from one antenna of a row to the next. It is the antennas' spacing in wavelengths times the
 *     sine of the angle from broadside
 * @param polarisation 0 or 1
 * @param delay in cycles for each unit of the subcarriers' positions
 * @param doppler in cycles per slot, with any carrier offset in it
 * @param delaySeconds if the link states its subcarrier spacing
 * @param dopplerHz if the link states its slot rate
 */
public record PropagationPath(
        double power,
        double rowStep,
        double columnStep,
        int polarisation,
        double delay,
        double doppler,
        OptionalDouble delaySeconds,
        OptionalDouble dopplerHz) {}
