/**
 * The likely cause of a poor estimate, worked out off the hot path.
 *
 * <p>The worker only counts, and copies a block now and then. Other pilots are sought in one poor block of each stream,
 * with and without hopping, and for at most four streams at a time. A guess is named only if it stands 8 standard
 * deviations above all the others.
 *
 * <p>Too few pilots are blamed if M is under 0.3 N, or under 0.15 N where no direction stands out, or if over a quarter
 * of the slots were lost. No cause is given if STCS-DS makes a good estimate of the block.
 */
@Internal
@NullMarked
package org.stcs.estimator.diagnosis;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
