/**
 * Joins the newest estimates of several streams, and turns them into transmit weights.
 *
 * <p>The regularisation of zero forcing is at least {@code 1e-5 |h|^2}, so equal users or zero noise still give finite
 * weights. A channel of zeros gets weights of zeros. With several receive antennas, a user's {@code h} is {@code u^H
 * H}, where {@code u} is the dominant left singular vector. Its first entry is real and not negative, so with MRT the
 * first receive antenna hears a positive real gain.
 *
 * <p>Streams need not number their blocks alike, except in lockstep, which holds up to 256 MB of estimates for a stream
 * that lags. The first round closes a block late, because the number of users is not yet known.
 */
@Internal
@NullMarked
package org.stcs.receiver.precoding;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
