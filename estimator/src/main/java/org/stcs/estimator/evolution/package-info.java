/** What theory expects of the algorithms: state evolution, a planner, and a bound. Off the hot path. */
@Internal
@NullMarked
package org.stcs.estimator.evolution;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
