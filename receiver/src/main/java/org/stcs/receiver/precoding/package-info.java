/** Joins the newest estimates of several streams, and turns them into transmit weights. */
@Internal
@NullMarked
package org.stcs.receiver.precoding;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
