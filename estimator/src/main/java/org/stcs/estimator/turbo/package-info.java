/** The turbo loops: Module A, noise learning, warm start and stopping. */
@Internal
@NullMarked
package org.stcs.estimator.turbo;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
