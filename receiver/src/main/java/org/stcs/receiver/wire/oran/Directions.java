package org.stcs.receiver.wire.oran;

import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.Findings;

/**
 * Chooses the direction that a decoder reads. Unless the user gave one, it is the downlink until the first uplink
 * packet arrives, and the uplink from then on.
 */
final class Directions {
    private final @Nullable Boolean givenDownlink;
    private final Findings findings;
    private boolean sawUplink;
    private boolean sawDownlink;
    private boolean usedDownlink;

    Directions(@Nullable Boolean givenDownlink, Findings findings) {
        this.givenDownlink = givenDownlink;
        this.findings = findings;
    }

    /** Notes a message of IQ data. Random access counts as uplink. */
    void see(OranMessage message) {
        findings.sawDirection(message.direction());
        if (message.isDownlink() ? sawDownlink : sawUplink) {
            return;
        }
        sawDownlink |= message.isDownlink();
        sawUplink |= !message.isDownlink();
        if (givenDownlink == null && sawUplink && sawDownlink) {
            findings.warn(
                    usedDownlink
                            ? "O-RAN downlink packets were read until the first uplink one came, and only the uplink"
                                    + " since; --direction uplink or downlink reads one alone"
                            : "O-RAN packets of both directions came, and the uplink is read; --direction downlink"
                                    + " reads the other");
        }
    }

    /** Warns of an input that has ended with nothing in the direction that was given. */
    void finish() {
        if (givenDownlink != null && !(givenDownlink ? sawDownlink : sawUplink) && (sawUplink || sawDownlink)) {
            findings.warn("all O-RAN packets are of the other --direction");
        }
    }

    boolean readsDownlink() {
        return givenDownlink == null ? !sawUplink : givenDownlink;
    }

    /** Whether an uplink may still come and take the downlink's place. */
    boolean isOpen() {
        return givenDownlink == null && !sawUplink;
    }

    void noteRead() {
        usedDownlink |= readsDownlink();
    }
}
