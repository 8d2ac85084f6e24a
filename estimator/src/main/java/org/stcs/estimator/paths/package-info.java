/**
 * STCS-plus: the channel as moving paths off the grid, and a diffuse remainder. {@link
 * org.stcs.estimator.paths.PlusSolver} has the outline.
 *
 * <p>Each gain is first turned by the phase that its path gains in one block period, and a jump in common phase, gain
 * or timing is taken out. A jump of up to 16 taps is found; it is measured less well with few slots or at high speed.
 * The gains are then solved for exactly. The remainder is estimated by a Wiener filter over the delays, unless that
 * would remove less than 5% of a known user's error. Where the paths leave much, STCS-DS estimates it instead. A
 * non-uniform FFT takes the paths to the antennas, and another one to the subcarriers where that is quicker.
 *
 * <p>In a round of learning, a Gauss-Newton step moves each path, and sparse Bayesian learning updates its power. Paths
 * that fail a sequential test are dropped, and peaks of the residual's spectrum become new ones. If the known paths
 * leave much more of a block than before, the block belongs to a new user. A moving user on a large link gets at most
 * three solves a block, as do pilots that differ by subcarrier, so that the receiver keeps up.
 *
 * <p>The Gram matrix, its factor and the leading slots' part of the gains are computed before the late slots arrive.
 * Such a block is tested for phase noise and clock drift only after publication, unless its residual has risen. The
 * paths' mean Doppler shift counts as a carrier offset if their spread does not explain it, and an offset of more than
 * three cycles a block is left to the front stage.
 */
@Internal
@NullMarked
package org.stcs.estimator.paths;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
