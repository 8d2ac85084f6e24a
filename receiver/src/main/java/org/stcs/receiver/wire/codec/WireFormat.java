package org.stcs.receiver.wire.codec;

import java.util.Set;
import org.agrona.DirectBuffer;

/** One way of carrying slots in datagrams. */
public interface WireFormat {
    /** As {@code --format} and a journal spell it. */
    String name();

    /** Those that it knows. */
    Set<String> options();

    /** Whether it is a plain stream of samples, which on an OFDM link are time-domain IQ. */
    default boolean carriesIq() {
        return false;
    }

    /** Whether this looks like one of its datagrams. */
    boolean recognises(DirectBuffer bytes, int length);

    Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings);

    Encoder encoder(WireSetup setup, Encoder.Output output);
}
