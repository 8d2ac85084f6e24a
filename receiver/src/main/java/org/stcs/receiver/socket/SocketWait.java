package org.stcs.receiver.socket;

import java.util.concurrent.TimeUnit;

/**
 * An upper bound on how long a datagram has waited in the socket, from the times at which the socket was read.
 *
 * <p>While the reader keeps up, the wait counts as zero. The reader is behind after a stall, or once it has read a
 * whole buffer without finding the socket empty. Until it finds the socket empty again, a datagram is taken to have
 * arrived when the reader fell behind, or when the reader was one whole buffer further back, whichever is later.
 */
final class SocketWait {
    /** A longer time between two reads is a stall. */
    static final long STALL_NANOS = TimeUnit.MILLISECONDS.toNanos(2 * DatagramReader.QUIET_TICK_MILLIS);

    /** Linux adds at least this overhead to each datagram, and lets the total reach twice the reported buffer size. */
    static final int OVERHEAD_BYTES = 512;

    /** The most that the socket holds, overhead included. */
    final long capacityBytes;

    private long lastReadNanos;
    private boolean empty = true;
    private boolean behind;
    private long earliestArrivalNanos;

    // The reads since the socket was empty are counted in runs of one buffer each.
    private long runStartNanos;
    private long runBytes;

    /** @param bufferBytes the size of the socket's buffer */
    SocketWait(int bufferBytes) {
        capacityBytes = 2L * bufferBytes;
    }

    /** Records that a read which began at this time found the socket empty. */
    void foundEmpty(long nanos) {
        lastReadNanos = nanos;
        empty = true;
    }

    /** Records that a read which ended at this time returned a datagram, and returns that datagram's wait. */
    long read(long nanos, int length) {
        boolean stalled = nanos - lastReadNanos > STALL_NANOS;
        if (empty) {
            behind = false;
        }
        if (empty || (stalled && !behind)) {
            earliestArrivalNanos = lastReadNanos;
            startRun(nanos);
        } else if (runBytes >= capacityBytes) {
            behind = true;
            earliestArrivalNanos = runStartNanos;
            startRun(nanos);
        }
        behind |= stalled;
        empty = false;
        lastReadNanos = nanos;
        runBytes += length + OVERHEAD_BYTES;
        return behind ? nanos - earliestArrivalNanos : 0;
    }

    private void startRun(long nanos) {
        runStartNanos = nanos;
        runBytes = 0;
    }
}
