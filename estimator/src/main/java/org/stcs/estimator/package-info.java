/**
 * Channel estimation, one training block at a time. Start at {@link org.stcs.estimator.ChannelEstimator}.
 *
 * <p>Complex arrays are {@code float[]} in row-major order, each real part followed by its imaginary part.
 */
@NullMarked
package org.stcs.estimator;

import org.jspecify.annotations.NullMarked;
