package org.stcs.receiver.messaging;

import java.nio.file.Path;

/** A channel on the media driver in one directory. */
record Source(AeronUri channel, Path driver, Clients.Owner owner) {
    /** Whether it is the driver of a publisher on {@code aeron:ipc}, which the user did not name and which may be dead. */
    boolean wasFound() {
        return owner == Clients.Owner.A_PUBLISHER;
    }
}
