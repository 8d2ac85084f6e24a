/**
 * What theory expects of the algorithms: state evolution, a planner, and a bound. Off the hot path.
 *
 * <p>Module A is the paper's formula. Module B is the estimator's own, EM included, run on the channel plus Gaussian
 * noise. Each column of each draw has its own recursion, because the draws differ too much for one mean variance to
 * describe them. The bound is the error of an LMMSE estimator that is told each tap's support and variance.
 */
@Internal
@NullMarked
package org.stcs.estimator.evolution;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
