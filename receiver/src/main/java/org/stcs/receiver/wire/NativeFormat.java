package org.stcs.receiver.wire;

import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/** The native format, in which each {@link NativeDatagram} carries its own stream id, slot index and sample type. */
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
        return new NativeDecoder(setup.link().slotSize(), slots, findings);
    }
}
