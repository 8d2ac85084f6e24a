/** STCS-plus: the channel as moving paths off the grid, and a diffuse remainder. {@link org.stcs.estimator.paths.PlusSolver} has the outline. */
@Internal
@NullMarked
package org.stcs.estimator.paths;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
