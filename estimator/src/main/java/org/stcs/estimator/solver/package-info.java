/** What every algorithm is given, and what it gives back. */
@Internal
@NullMarked
package org.stcs.estimator.solver;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
