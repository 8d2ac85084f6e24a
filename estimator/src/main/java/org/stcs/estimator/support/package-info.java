/** Module B of the turbo loop: what is known about where a channel is not zero. */
@Internal
@NullMarked
package org.stcs.estimator.support;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
