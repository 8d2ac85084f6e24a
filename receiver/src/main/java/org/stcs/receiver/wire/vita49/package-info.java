/** VITA 49.2 signal data and context packets, as the DIFI profile uses them. */
@Internal
@NullMarked
package org.stcs.receiver.wire.vita49;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
