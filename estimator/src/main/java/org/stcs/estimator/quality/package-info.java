/** Checks on an estimate that need no model of the channel. */
@Internal
@NullMarked
package org.stcs.estimator.quality;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
