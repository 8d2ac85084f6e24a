/** The transforms between observations, angles, delays and antennas, on tiles. */
@Internal
@NullMarked
package org.stcs.estimator.sensing;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
