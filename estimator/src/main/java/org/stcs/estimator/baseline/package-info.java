/** The algorithms that the turbo ones are compared with. */
@Internal
@NullMarked
package org.stcs.estimator.baseline;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
