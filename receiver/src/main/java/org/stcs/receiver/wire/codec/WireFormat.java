package org.stcs.receiver.wire.codec;

import java.util.Set;
import org.agrona.DirectBuffer;

/** One way of carrying slots in datagrams. */
public interface WireFormat {
    /** As {@code --format} and a journal spell it. */
    String name();

    /** Those that it knows. */
    Set<String> options();

    /** Whether this looks like one of its datagrams. */
    boolean recognises(DirectBuffer bytes, int length);

    Decoder decoder(WireSetup setup, SlotHandler slots, Findings findings);
}
