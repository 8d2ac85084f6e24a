package org.stcs.receiver.wire.gnuradio;

import static org.stcs.receiver.wire.gnuradio.GnuRadioFormat.COUNTER_BITS;
import static org.stcs.receiver.wire.gnuradio.GnuRadioFormat.COUNTER_BYTES;
import static org.stcs.receiver.wire.gnuradio.GnuRadioFormat.SIZED_BYTES;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.ValueSink;

/**
 * Decodes the datagrams of GNU Radio's UDP Sink. A datagram's position is its counter times the usual datagram size.
 * Without a counter, it follows the previous datagram.
 */
final class GnuRadioDecoder implements Decoder {
    /** This many datagrams in a row must look like another header before a warning says so. */
    private static final int SUSPICIOUS_RUN = 4;

    private static final long NONE = -1;

    private final int headerBytes;
    private final SampleType type;
    private final int valueBytes;
    private final ValueSink sink;
    private final Findings findings;
    private final PayloadReader payload = new PayloadReader();
    private long firstCounter = 1;
    private long lastCounter = NONE;
    private int lastCount;
    private int usualCount;

    /**
     * A correction to positions, in values, for short datagrams in mid-stream. Without a counter, it is the next
     * datagram's position.
     */
    private long shift;

    private int suspicious;

    GnuRadioDecoder(int headerBytes, SampleType type, ValueSink sink, Findings findings) {
        this.headerBytes = headerBytes;
        this.type = type;
        this.sink = sink;
        this.findings = findings;
        valueBytes = type.bits() / Byte.SIZE;
    }

    @Override
    public long streamKey(DirectBuffer bytes, int length) {
        boolean counted =
                headerBytes == 0 || (length > headerBytes && GnuRadioFormat.counter(bytes) >>> COUNTER_BITS == 0);
        return counted && (length - headerBytes) % valueBytes == 0 ? 0 : NO_STREAM;
    }

    @Override
    public void decode(long arrivalNanos, DirectBuffer bytes, int length) {
        advanceTo(arrivalNanos);
        if (length == 0) {
            // The UDP Sink sends an empty datagram at the end of a run.
            findings.count(Counter.DATAGRAMS_SKIPPED);
            shift = 0;
            return;
        }
        Counter fault = fault(bytes, length);
        if (fault != null) {
            findings.count(fault);
            return;
        }
        suspectOtherHeader(bytes, length);
        int count = (length - headerBytes) / valueBytes;
        long position = headerBytes == 0 ? follow(count) : place(GnuRadioFormat.counter(bytes), count);
        payload.load(bytes, headerBytes, length - headerBytes);
        if (valueBytes > 1) {
            payload.swap(valueBytes, length - headerBytes);
        }
        if (position < 0) {
            findings.count(count > usualCount ? Counter.MALFORMED_OVERSIZED : Counter.MALFORMED_POSITION);
        } else if (payload.unpack(type, type.bits(), count, sink)) {
            sink.put(position, payload.values, count, arrivalNanos);
        } else {
            findings.count(Counter.MALFORMED_NOT_FINITE);
            sink.sawUnreadable(payload.values, count);
        }
    }

    @Override
    public void advanceTo(long nanos) {
        if (sink.deadlineNanos() <= nanos) {
            sink.expire(sink.deadlineNanos());
        }
    }

    private @Nullable Counter fault(DirectBuffer bytes, int length) {
        if (length <= headerBytes || (length - headerBytes) % valueBytes != 0) {
            return Counter.MALFORMED_SHORT;
        }
        if (headerBytes > 0 && GnuRadioFormat.counter(bytes) >>> COUNTER_BITS != 0) {
            findings.warn(
                    "datagrams do not begin with a counter: if the UDP Sink's header is None, give --header none");
            return Counter.MALFORMED_POSITION;
        }
        if (headerBytes == SIZED_BYTES && !statesSize(bytes, length)) {
            findings.warn("datagrams do not state their size, as --header sized expects: try --header counter");
            return Counter.MALFORMED_HEADER;
        }
        return null;
    }

    /**
     * Whether the size field matches the datagram. The UDP Sink includes the header in that size, and some scripts do
     * not.
     */
    private static boolean statesSize(DirectBuffer bytes, int length) {
        int size = length > SIZED_BYTES ? bytes.getChar(COUNTER_BYTES, ByteOrder.LITTLE_ENDIAN) : -1;
        return size > 0 && (size == length || size == length - SIZED_BYTES);
    }

    private void suspectOtherHeader(DirectBuffer bytes, int length) {
        if (headerBytes == COUNTER_BYTES) {
            suspicious = statesSize(bytes, length) ? suspicious + 1 : 0;
        } else if (headerBytes == 0 && length > COUNTER_BYTES) {
            suspicious = GnuRadioFormat.counter(bytes) == lastCounter + 1 ? suspicious + 1 : 0;
            lastCounter = GnuRadioFormat.counter(bytes);
        }
        if (suspicious >= SUSPICIOUS_RUN) {
            findings.warn(
                    headerBytes == 0
                            ? "datagrams begin with a counter, which is being read as a sample: leave out --header none"
                            : "datagrams state their size, which is being read as a sample: give --header sized");
        }
    }

    private long follow(int count) {
        findings.warn("with --header none, loss and reordering cannot be seen, and they shift every later sample;"
                + " set the UDP Sink's header to its 64-bit sequence number if you can");
        shift += count;
        return shift - count;
    }

    private long place(long counter, int count) {
        firstCounter = lastCounter == NONE && counter == 0 ? 0 : firstCounter;
        boolean follows = lastCounter != NONE && counter == lastCounter + 1;
        if (usualCount == 0 || counter == firstCounter || (follows && count == lastCount && count != usualCount)) {
            adopt(count);
        } else if (follows && lastCount != usualCount) {
            shift += lastCount - usualCount;
            findings.warn("datagrams differ in size, so a lost or reordered one may shift the samples after it");
        }
        lastCounter = counter;
        lastCount = count;
        return counter < firstCounter || (count > usualCount && !follows)
                ? NONE
                : (counter - firstCounter) * usualCount + shift;
    }

    private void adopt(int count) {
        usualCount = count;
        shift = 0;
        if (count % 2 != 0) {
            findings.warn("datagrams end in mid-sample, and GNU Radio's UDP Sink then repeats samples: make the payload"
                    + " size, less the header, a multiple of a sample's size, such as 1472 or 8968");
        }
    }
}
