/** The inner loops, once on the Vector API and once as plain scalar code. No other package sees a vector. */
@Internal
@NullMarked
package org.stcs.estimator.kernel;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
