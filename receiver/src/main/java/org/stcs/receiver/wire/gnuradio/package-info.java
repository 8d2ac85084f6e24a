/**
 * The datagrams of GNU Radio's UDP Sink block.
 *
 * <p>The counter and the size of the datagrams give each sample its place. A short datagram is used if it is the last,
 * or with a warning if it comes in order. An empty one marks the end, and is skipped. A counter of 2^44 or more is
 * malformed, since the header is then probably absent. With a payload size that does not hold whole samples, GNU Radio
 * 3.10.5 repeats samples, which gets a warning. The encoder leaves out the datagrams that a gap touches.
 */
@Internal
@NullMarked
package org.stcs.receiver.wire.gnuradio;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
