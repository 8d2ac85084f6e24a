/** The turbo loop of STCS-DS: Module A, noise learning, warm start, and the transforms into and out of it. */
@Internal
@NullMarked
package org.stcs.estimator.turbo;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
