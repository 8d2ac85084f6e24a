/** The front stage that finds faults of the front end in a block, and repairs those that it can, ahead of any algorithm. */
@Internal
@NullMarked
package org.stcs.estimator.repair;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
