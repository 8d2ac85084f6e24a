package org.stcs.receiver.wire;

import org.agrona.DirectBuffer;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;

/** Reads each {@link NativeDatagram} on its own. */
final class NativeDecoder implements Decoder {
    private final NativeDatagram datagram = new NativeDatagram();
    private final int slotSize;
    private final float[] samples;
    private final SlotHandler slots;
    private final Findings findings;

    NativeDecoder(int slotSize, SlotHandler slots, Findings findings) {
        this.slotSize = slotSize;
        this.slots = slots;
        this.findings = findings;
        samples = new float[2 * slotSize];
    }

    @Override
    public long streamKey(DirectBuffer bytes, int length) {
        datagram.buffer().putBytes(0, bytes, 0, Math.min(length, NativeDatagram.HEADER_BYTES));
        boolean sound = datagram.headerFault(length, slotSize) == null && datagram.length() == length;
        return sound ? Integer.toUnsignedLong(datagram.stream()) : NO_STREAM;
    }

    @Override
    public void decode(long arrivalNanos, DirectBuffer bytes, int length) {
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
    }
}
