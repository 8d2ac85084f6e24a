/** A whole receiver, from a socket or a capture to consumers. Start at {@link org.stcs.io.Receiver}. */
@NullMarked
package org.stcs.io;

import org.jspecify.annotations.NullMarked;
