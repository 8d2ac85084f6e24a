/**
 * Measurements of this machine, each beside a peer in the same run.
 *
 * <p>The blocks of STCS-DS are frozen, and are those that release 1.0 times, so that figures can be compared. STCS-plus
 * is timed on moving users with hopping pilots, whose first 16 blocks do not count.
 *
 * <p>FFTW runs two batches of 32 single-precision transforms, out of place and planned with {@code FFTW_MEASURE}, and
 * the quicker of two layouts counts. A Python yardstick runs on one thread and on the same observations, one block at a
 * time and in batches of eight, and is told the noise variance that our estimator finds.
 */
@Internal
@NullMarked
package org.stcs.tools.bench;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
