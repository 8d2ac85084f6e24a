/**
 * Tells senders apart by the source addresses of their datagrams.
 *
 * <p>A new source takes over a stream whose sender stays silent for the block timeout, which counts as at most 1 s
 * here, plus 300 ms for time-domain IQ. Its datagrams are held until then, up to 32 MiB, and latency does not include
 * that wait. The silence has closed the old source's blocks, so none holds slots of both, unless the block timeout is
 * over 1 s.
 *
 * <p>A source that was left out takes over only after the stream timeout. Two that take turns with long pauses are each
 * followed once, and the second is left out from its second turn on. If 16 new ports of one host follow each other
 * without a pause, the host counts as one source.
 *
 * <p>The two directions of an O-RAN eAxC id count as two streams, and a datagram of several messages goes by the first
 * one's id. VITA context packets may come from another port of the sender's host. Datagrams that {@code --source}
 * excludes are not journalled.
 */
@Internal
@NullMarked
package org.stcs.receiver.wire.sender;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
