/**
 * Checks on an estimate that need no model of the channel.
 *
 * <p>A block of a turbo algorithm is checked on held-out slots if M is at most 64 and at most two thirds of N, and it
 * is predicted worse than -9 dB. A poor estimate that has found no structure is predicted at about -1 dB. Motion cannot
 * be seen in a sweep of beams or antennas, in fewer than 8 slots, or by a baseline without the offset correction.
 */
@Internal
@NullMarked
package org.stcs.estimator.quality;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
