/**
 * The live source: a UDP socket that feeds a pipeline.
 *
 * <p>A stall is a pause of over 10 ms between reads. Latency and the limit on age include the time that a datagram
 * waited in the socket. A malformed datagram is logged at most once in ten seconds for each cause.
 */
@Internal
@NullMarked
package org.stcs.receiver.socket;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
