package org.stcs.receiver.wire;

import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/** Each {@link NativeDatagram} says all there is to know about its slots. */
final class NativeFormat implements WireFormat {
    @Override
    public String name() {
        return "native";
    }

    @Override
    public Set<String> options() {
        return Set.of(WireSetup.SAMPLE_TYPE, WireSetup.SLOTS_PER_DATAGRAM);
    }

    @Override
    public boolean recognises(DirectBuffer bytes, int length) {
        return NativeDatagram.hasMagic(bytes, length);
    }

    @Override
    public Encoder encoder(WireSetup setup, Encoder.Output output) {
        return new NativeEncoder(setup, output);
    }

    @Override
    public Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings) {
        setup.choice(WireSetup.SAMPLE_TYPE, "float32", "int16");
        int slotSize = setup.link().slotSize();
        NativeDatagram datagram = new NativeDatagram();
        float[] samples = new float[2 * slotSize];
        return (arrivalNanos, bytes, length) -> {
            datagram.buffer().putBytes(0, bytes, 0, length);
            Counter fault = datagram.fault(length, slotSize);
            if (fault != null) {
                if (fault == Counter.MALFORMED_SUBCARRIERS) {
                    findings.sawSubcarriers(datagram.subcarriers());
                }
                findings.count(fault);
                return;
            }
            for (int slot = 0; slot < datagram.count(); slot++) {
                datagram.readSlot(slot, samples);
                slots.onSlot(datagram.stream(), datagram.firstSlot() + slot, arrivalNanos, samples, 0);
            }
        };
    }
}
