/** Typed arrays of columns side by side, whose operations run on the kernels. */
@Internal
@NullMarked
package org.stcs.estimator.tile;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
