/** Finds and removes what two unsynchronised radios add to the observations, around any solver. */
@Internal
@NullMarked
package org.stcs.estimator.impairment;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
