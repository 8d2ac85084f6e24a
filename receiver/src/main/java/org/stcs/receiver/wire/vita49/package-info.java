/**
 * VITA 49.2 signal data and context packets, as the DIFI profile uses them.
 *
 * <p>A datagram holds one packet, with or without a stream id, a class id and a trailer. Packets that the trailer marks
 * as not valid are skipped, as are version, extension and command packets. Timestamps may be picoseconds, samples
 * within the second, or a running count. The 72-byte context of gr-difi and early DIFI devices is read too, and a
 * stated gain is ignored. Fields of twice the depth may be padded, or tight as gr-difi sends them, and the timestamps
 * show which. Data waits for its context for up to 1.5 s, 2 MiB or 16,384 packets; the rate is then worked out from the
 * timestamps.
 *
 * <p>While the sender's clock stands still, as gr-difi's does for part of each second, the packet count alone places
 * the samples. A packet may then be 7 late, and 15 in a row may be lost. A longer loss is measured by the arrival
 * times, if packets came at the sample rate and the loss is no multiple of 16. Otherwise the samples after it are early
 * until the clock runs again.
 *
 * <p>Without {@code --origin}, sample 0 is at time 0 if the first context packet is stamped 0 and the data's time is
 * under a year. Failing that, it is at that packet's time, if the earliest data's packet count agrees. Otherwise it is
 * the earliest of the first 32 data packets, which are awaited for up to 50 ms. The origin is found again if time goes
 * back to before it, or jumps ahead while the count restarts from 0. Under a clock that stands still, a count of 0 out
 * of turn after half a second of silence is a restart too.
 *
 * <p>The encoder sends a context packet before every 256 data packets. It states a rate of 14,000 R P, or 15 kHz times
 * the FFT's size, whatever the real pace is.
 */
@Internal
@NullMarked
package org.stcs.receiver.wire.vita49;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
