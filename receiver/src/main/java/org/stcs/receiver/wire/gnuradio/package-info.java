/** The datagrams of GNU Radio's UDP Sink block. */
@Internal
@NullMarked
package org.stcs.receiver.wire.gnuradio;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
