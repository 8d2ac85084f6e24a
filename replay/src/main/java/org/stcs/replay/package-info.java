/** Opens any capture, and plays it into a pipeline. */
@Internal
@NullMarked
package org.stcs.replay;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
