/**
 * Module B of the turbo loop: what is known about where a channel is not zero.
 *
 * <p>On a planar array, the Markov chain runs along each row of angles and on into the next. Each polarisation at each
 * receive antenna has its own values and variance, but their evidence is pooled for one support. The paper loops
 * messages between a tap and its chain, with a small constant and a schedule that it does not give. The exact evidence
 * of the chain needs neither. The experiments can supply the Markov channel's true parameters in place of EM.
 */
@Internal
@NullMarked
package org.stcs.estimator.support;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
