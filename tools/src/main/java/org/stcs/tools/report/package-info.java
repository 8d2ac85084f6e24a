/**
 * What a run tells its user: progress, score and summary.
 *
 * <p>Precoders are scored with one noise level for all users, so perfect knowledge is worth the same beside every
 * algorithm. A measured level is the power of {@code y - X h} in each block's last slot, after the common phase that
 * fits best, over the first 65,536 values. It is not used if the observations hold the truth at a gain more than 1.9 dB
 * from 1, as after a timing offset. An assumed level comes from each user's first 16 true channels.
 */
@Internal
@NullMarked
package org.stcs.tools.report;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
