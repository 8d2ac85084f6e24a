/** Tells senders apart by the source addresses of their datagrams. */
@Internal
@NullMarked
package org.stcs.receiver.wire.sender;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
