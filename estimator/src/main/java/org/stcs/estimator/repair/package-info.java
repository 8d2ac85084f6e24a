/**
 * The front stage that finds faults of the front end in a block, and repairs those that it can, ahead of any algorithm.
 *
 * <p>With the same pilots on all subcarriers, a slot is a sum of the channel's few delays, so each sample can be
 * predicted from its neighbours. A bad slot has far more prediction error than those around it, and a gain step shows
 * in the slots' energies and in those errors. Without prediction, a fault must stand out by its power, and by more when
 * there are few slots: 15 times for two.
 *
 * <p>The first block, and the 32 after any fault, get all tests. The others get a quick look at their energies, and
 * every 32nd is tested in full after it has been published. A block that is flagged as conjugated is scaled down by 12
 * dB, since it has nothing to do with the channel.
 */
@Internal
@NullMarked
package org.stcs.estimator.repair;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
