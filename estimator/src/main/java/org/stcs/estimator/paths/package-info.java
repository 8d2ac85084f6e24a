/** STCS-plus: the channel as a few paths off the grid, each with its own profile over the angles. */
@Internal
@NullMarked
package org.stcs.estimator.paths;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
