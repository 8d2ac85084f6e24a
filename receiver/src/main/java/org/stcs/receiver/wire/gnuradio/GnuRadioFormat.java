package org.stcs.receiver.wire.gnuradio;

import java.nio.ByteOrder;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * One stream of samples, cut into datagrams of one size. Little endian.
 *
 * <pre>
 *   none      | samples
 *   counter   | 64-bit counter, from 1 | samples
 *   sized     | 64-bit counter, from 1 | 16-bit size of the datagram | 6 unused bytes | samples
 * </pre>
 */
public final class GnuRadioFormat implements WireFormat {
    static final int COUNTER_BYTES = 8;
    static final int SIZED_BYTES = 16;

    /**
     * A valid counter fits in this many bits, which last for years at 1 Gbit/s. Samples that are misread as a counter
     * nearly always exceed it.
     */
    static final int COUNTER_BITS = 44;

    private static final ByteOrderAdvice BYTE_ORDER_CURE = ByteOrderAdvice.byAdvice(
            "--format gnuradio is little endian, so put an Endian Swap block before the UDP Sink");

    @Override
    public String name() {
        return "gnuradio";
    }

    @Override
    public Set<String> options() {
        return Set.of(WireSetup.HEADER, WireSetup.SAMPLE_TYPE, WireSetup.DATAGRAM_SIZE, WireSetup.SLOTS_PER_DATAGRAM);
    }

    @Override
    public boolean carriesIq() {
        return true;
    }

    @Override
    public boolean recognises(DirectBuffer bytes, int length) {
        return length > SIZED_BYTES
                && length % Integer.BYTES == 0
                && counter(bytes) > 0
                && counter(bytes) >>> Integer.SIZE == 0;
    }

    @Override
    public Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings) {
        return new GnuRadioDecoder(
                headerBytes(setup), type(setup), setup.newSink(slots, findings, BYTE_ORDER_CURE), findings);
    }

    @Override
    public Encoder encoder(WireSetup setup, Encoder.Output output) {
        return GnuRadioEncoder.of(setup, headerBytes(setup), type(setup), output);
    }

    static long counter(DirectBuffer bytes) {
        return bytes.getLong(0, ByteOrder.LITTLE_ENDIAN);
    }

    private static int headerBytes(WireSetup setup) {
        return switch (setup.choice(WireSetup.HEADER, "counter", "sized", "none")) {
            case "counter" -> COUNTER_BYTES;
            case "sized" -> SIZED_BYTES;
            default -> 0;
        };
    }

    private static SampleType type(WireSetup setup) {
        return setup.sampleType("float32, int16 or int8", "float32|int16|int8").orElse(SampleType.FLOAT32);
    }
}
