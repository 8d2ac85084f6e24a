/** The linear maps between observations, angles, delays and antennas, on tiles. Start at {@link org.stcs.estimator.operator.Sensing}. */
@Internal
@NullMarked
package org.stcs.estimator.operator;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
