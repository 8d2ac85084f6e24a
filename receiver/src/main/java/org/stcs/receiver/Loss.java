package org.stcs.receiver;

import org.stcs.annotation.Internal;

/**
 * What overload did to a slot of a live run.
 *
 * @hidden
 */
@Internal
public enum Loss {
    NONE,

    /** It found the ring full. */
    DROPPED,

    /** It was the last to arrive of a block that was shed. */
    SHED
}
