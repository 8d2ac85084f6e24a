/**
 * Estimates and weights between processes and hosts, over Aeron.
 *
 * <p>The manual gives the message's layout. A publisher also sends a tally ten times a second and at its end, on the
 * same channel with the top bit of the stream id inverted. The default id is 1001. A subscriber counts what it missed
 * from the sequence numbers and the tallies. The count is inexact if it has not heard the final tally, as when it was
 * suspended for over a minute, or while its socket overflowed. A publisher whose whole run falls within that time is
 * never heard.
 *
 * <p>With one worker in a live or paced run, the worker itself copies each estimate into {@code aeron:ipc}, if the
 * embedded driver's buffers lie in {@code /dev/shm} and a term is at most 64 MB. They are mapped at the start, so that
 * no estimate waits for a page fault. Otherwise each channel has a thread, which the worker wakes. A subscriber polls
 * from 0.4 ms before the next block is due to 0.4 ms after, and otherwise sleeps for 50 us at a time.
 *
 * <p>A run waits up to a second at its start for a subscriber to connect, and a live or paced one up to four at its
 * end. A subscriber that falls behind the others is disconnected, and joins again at the front within a second. A
 * publisher that was suspended for over a minute connects anew.
 *
 * <p>On a shared driver, subscribers of one UDP channel share a receiver window, and one that lags by three quarters of
 * it is disconnected. They ask for {@code rcv-wnd=4m|so-rcvbuf=4m}, unless the channel gives either or another client
 * has opened the socket with another size. Such a driver drops a client that is suspended for its liveness timeout, and
 * the client then connects anew.
 */
@Internal
@NullMarked
package org.stcs.receiver.messaging;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
