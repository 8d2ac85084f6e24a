/** The journal of a live run: every datagram with its arrival time, in a Chronicle Queue. */
@Internal
@NullMarked
package org.stcs.replay.journal;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
