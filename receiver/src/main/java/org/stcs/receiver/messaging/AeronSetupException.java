package org.stcs.receiver.messaging;

import java.io.IOException;

/** A channel or a media driver that the user named cannot be used. The message is one line. */
public final class AeronSetupException extends IOException {
    private static final long serialVersionUID = 1;

    AeronSetupException(Object what, Throwable cause) {
        super(what + ": " + AeronUri.cause(cause), cause);
    }

    AeronSetupException(String message) {
        super(message);
    }

    String line() {
        return String.valueOf(getMessage());
    }
}
