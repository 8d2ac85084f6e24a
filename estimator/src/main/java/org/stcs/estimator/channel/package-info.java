/**
 * Simulated channels on any link, frozen or moving from slot to slot. The same seed gives the same bits.
 *
 * <p>The SCM follows TR 25.996 section 5.3, with six paths, unquantised delays and any bearing. It has no elevation, so
 * the rows of a planar array, which are stacked vertically, are alike. The CDL models follow TR 38.901 section 7.7.1,
 * with the element of Table 7.3-1. Their default delay spreads and element were chosen to fit the outside channel sets.
 * The SCM's values were checked against the MATLAB code of Salo et al., and the CDL tables against Sionna's copy. In
 * the multipath model, clusters spread by 10 degrees and rays by 1.5, and the mean delay is 0.4 us. The Markov model
 * draws an empty support again, and its taps are those of the pilots' grid.
 *
 * <p>The mean power is 1. Long delays are not cut off, so with even pilots one beyond P taps wraps around. A moving
 * block is observed at a few moments and interpolated between them, to the precision of a float.
 *
 * <p>With two polarisations, the user's antennas are vertical and horizontal in turn. A ray couples the two fields with
 * four independent phases, and its crossed terms are weaker by 10, 8, 7, 11 and 8 dB for CDL-A to E. A line of sight
 * has none. The other ray models use 8 dB, which is our own choice. Receive antennas are isotropic and half a
 * wavelength apart, on a level line in a random direction. In the Markov model, polarisations and receive antennas
 * share the support, with independent coefficients.
 *
 * <p>The drift follows no standard. The user drives in a circle of radius 50 m, so each Doppler shift sweeps. Over 50
 * to 150 m, a cluster swings by 0.03 in the sine of its angle, and by 25 ns either way. Over 20 to 60 m, it fades by 40
 * dB and returns, while the total power stays.
 */
@Internal
@NullMarked
package org.stcs.estimator.channel;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
