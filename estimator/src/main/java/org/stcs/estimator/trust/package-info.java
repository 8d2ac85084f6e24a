/** Checks on an estimate that need no model of the channel, and the likely cause when one is poor. */
@Internal
@NullMarked
package org.stcs.estimator.trust;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
