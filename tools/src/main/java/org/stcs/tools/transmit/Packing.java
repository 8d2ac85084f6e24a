package org.stcs.tools.transmit;

import java.util.OptionalInt;
import org.stcs.receiver.wire.NativeDatagram;

/**
 * How slots go into datagrams.
 *
 * @param stream the id to send under, in place of the capture's own
 */
public record Packing(int subcarriers, int slotsPerDatagram, boolean int16, float gain, OptionalInt stream) {
    public Packing {
        int most = (NativeDatagram.MAX_SENT_BYTES - NativeDatagram.HEADER_BYTES)
                / NativeDatagram.slotBytes(subcarriers, int16);
        if (slotsPerDatagram < 1 || slotsPerDatagram > most) {
            throw new IllegalArgumentException("--slots-per-datagram must be from 1 to " + most + " on this link");
        }
        if (!(gain > 0 && Float.isFinite(gain))) {
            throw new IllegalArgumentException("--gain must be a positive factor");
        }
    }
}
