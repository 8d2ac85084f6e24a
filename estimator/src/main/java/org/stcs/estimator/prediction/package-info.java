/** The channel as it will be. */
@Internal
@NullMarked
package org.stcs.estimator.prediction;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
