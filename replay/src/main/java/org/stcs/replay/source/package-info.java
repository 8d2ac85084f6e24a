/** What feeds a receiver: a socket with its journal, or a capture. */
@Internal
@NullMarked
package org.stcs.replay.source;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
