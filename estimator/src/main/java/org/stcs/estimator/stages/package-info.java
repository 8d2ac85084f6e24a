/** Puts the stages that an algorithm needs around it. */
@Internal
@NullMarked
package org.stcs.estimator.stages;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
