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

    /** The slot was dropped because the ring was full. */
    DROPPED,

    /** The slot was the last to arrive of a block that was shed. */
    SHED
}
