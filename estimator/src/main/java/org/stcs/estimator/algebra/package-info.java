/** Small dense matrices. */
@Internal
@NullMarked
package org.stcs.estimator.algebra;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
