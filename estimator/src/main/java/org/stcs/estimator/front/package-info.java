/** What comes before any algorithm: choosing slots, placing subcarriers, and removing the offsets between two radios. */
@Internal
@NullMarked
package org.stcs.estimator.front;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
