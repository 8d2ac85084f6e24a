/** Estimates and weights between processes and hosts, over Aeron. */
@Internal
@NullMarked
package org.stcs.receiver.messaging;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
