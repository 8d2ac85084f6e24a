/** NumPy's array format, streamed: observations, channels and estimates. */
@Internal
@NullMarked
package org.stcs.replay.npy;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
