package org.stcs.receiver.wire;

import java.io.IOException;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.PacketWriter;
import org.stcs.receiver.wire.codec.WireSetup;

/** Packs slots into native datagrams. A datagram leaves when it is full, or at the end of a block. */
final class NativeEncoder implements Encoder {
    private final NativeDatagram datagram = new NativeDatagram();
    private final Link link;
    private final Output output;
    private final boolean int16;
    private final int slotsPerDatagram;
    private boolean open;
    private long clippedValues;

    NativeEncoder(WireSetup setup, Output output) {
        this.output = output;
        link = setup.link();
        int16 = setup.choice(WireSetup.SAMPLE_TYPE, "float32", "int16").equals("int16");
        int most = (PacketWriter.MAX_BYTES - NativeDatagram.HEADER_BYTES)
                / NativeDatagram.slotBytes(link.slotSize(), int16);
        slotsPerDatagram = setup.integer(WireSetup.SLOTS_PER_DATAGRAM, 1, 1, most);
    }

    @Override
    public void put(int stream, long slot, float[] samples) throws IOException {
        if (open && (stream != datagram.stream() || slot != datagram.firstSlot() + datagram.count())) {
            flush();
        }
        if (!open) {
            datagram.begin(stream, slot, link.slotSize(), int16);
            open = true;
        }
        clippedValues += datagram.appendSlot(samples);
        if (datagram.count() == slotsPerDatagram || (slot + 1) % link.trainingLength() == 0) {
            flush();
        }
    }

    @Override
    public void flush() throws IOException {
        if (open) {
            open = false;
            datagram.stampSenderClock(System.nanoTime());
            output.send(datagram.bytes().clear().limit(datagram.length()), datagram.count());
        }
    }

    @Override
    public long clippedValues() {
        return clippedValues;
    }
}
