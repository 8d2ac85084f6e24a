/** A trace of slots, whatever format holds it. */
@Internal
@NullMarked
package org.stcs.replay.capture;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
