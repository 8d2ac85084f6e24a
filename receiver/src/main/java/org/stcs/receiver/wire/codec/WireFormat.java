package org.stcs.receiver.wire.codec;

import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;

/** One way of carrying slots in datagrams. */
public interface WireFormat {
    /** The format's name, as in {@code --format} and in a journal. */
    String name();

    /** The names of the options that this format accepts. */
    Set<String> options();

    /** Whether it is a plain stream of samples, which on an OFDM link are time-domain IQ. */
    default boolean carriesIq() {
        return false;
    }

    /** See {@code WireSettings.positioned}. */
    default Link positioned(WireSetup setup, boolean positionsFromOfdm) {
        return setup.link();
    }

    /** Whether this looks like one of its datagrams. */
    boolean recognises(DirectBuffer bytes, int length);

    Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings);

    Encoder encoder(WireSetup setup, Encoder.Output output);
}
