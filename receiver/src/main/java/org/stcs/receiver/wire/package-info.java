/** Datagram formats. */
@Internal
@NullMarked
package org.stcs.receiver.wire;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
