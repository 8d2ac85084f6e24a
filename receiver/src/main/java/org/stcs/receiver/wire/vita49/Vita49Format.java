package org.stcs.receiver.wire.vita49;

import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.PayloadReader;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.StreamSet;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/** One {@link VitaPacket} in each datagram. */
public final class Vita49Format implements WireFormat {
    @Override
    public String name() {
        return "vita49";
    }

    @Override
    public Set<String> options() {
        return Set.of(
                WireSetup.SAMPLE_TYPE,
                WireSetup.BYTE_ORDER,
                WireSetup.ORIGIN,
                WireSetup.SAMPLE_RATE,
                WireSetup.DATAGRAM_SIZE,
                WireSetup.SLOTS_PER_DATAGRAM);
    }

    @Override
    public boolean carriesIq() {
        return true;
    }

    @Override
    public boolean recognises(DirectBuffer bytes, int length) {
        VitaPacket packet = new VitaPacket();
        return packet.parse(bytes, length) == null && (packet.isContext() || (packet.isData() && packet.isTimed()));
    }

    @Override
    public Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings) {
        VitaOptions options = VitaOptions.of(setup);
        ByteOrderAdvice cure =
                ByteOrderAdvice.byOption(options.littleEndian() ? "--byte-order big" : "--byte-order little");
        PayloadReader payload = new PayloadReader();
        VitaPacket packet = new VitaPacket();
        StreamSet streams = new StreamSet(
                setup.ofdm() != null,
                () -> new VitaStream(options, payload, setup.newSink(slots, findings, cure), findings),
                findings);
        return new Decoder() {
            @Override
            public long streamKey(DirectBuffer bytes, int length) {
                if (packet.parse(bytes, length) != null || !(packet.isData() || packet.isContext())) {
                    return NO_STREAM;
                }
                return Integer.toUnsignedLong(packet.stream()) | (packet.isContext() ? CONTEXT : 0);
            }

            @Override
            public void decode(long arrivalNanos, DirectBuffer bytes, int length) {
                streams.advanceTo(arrivalNanos);
                Counter fault = packet.parse(bytes, length);
                if (fault != null || !(packet.isData() || packet.isContext())) {
                    findings.count(fault == null ? Counter.DATAGRAMS_SKIPPED : fault);
                    return;
                }
                streams.accept(packet.stream(), arrivalNanos, bytes, length);
            }

            @Override
            public void advanceTo(long nanos) {
                streams.advanceTo(nanos);
            }
        };
    }

    @Override
    public Encoder encoder(WireSetup setup, Encoder.Output output) {
        if (setup.text(WireSetup.ORIGIN).isPresent()) {
            throw new IllegalArgumentException("--origin is for receiving; transmit counts time from 0");
        }
        return VitaEncoder.of(setup, VitaOptions.of(setup), output);
    }
}
