/** The likely cause of a poor estimate, worked out off the hot path. */
@Internal
@NullMarked
package org.stcs.estimator.diagnosis;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
