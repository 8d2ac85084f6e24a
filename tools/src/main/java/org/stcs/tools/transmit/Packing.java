package org.stcs.tools.transmit;

import java.util.OptionalInt;
import org.stcs.receiver.wire.WireSettings;

/**
 * How slots go into datagrams.
 *
 * @param stream the id to send under, in place of the capture's own
 */
public record Packing(WireSettings wire, float gain, OptionalInt stream) {
    public Packing {
        if (!(gain > 0 && Float.isFinite(gain))) {
            throw new IllegalArgumentException("--gain must be a positive factor");
        }
    }
}
