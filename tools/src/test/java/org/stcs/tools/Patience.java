package org.stcs.tools;

import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.stcs.receiver.messaging.AeronWriter;

/**
 * Makes publishers wait a minute for their subscribers. On a busy machine a fresh JVM needs more than the usual second to
 * connect. Every channel that is published on meanwhile must have a subscriber.
 */
final class Patience implements BeforeEachCallback, AfterEachCallback {
    static void begin() {
        System.setProperty(AeronWriter.PATIENCE_PROPERTY, "60");
    }

    static void end() {
        System.clearProperty(AeronWriter.PATIENCE_PROPERTY);
    }

    /** Passes the setting on to another JVM. */
    static List<String> javaOptions() {
        String seconds = System.getProperty(AeronWriter.PATIENCE_PROPERTY);
        return seconds == null ? List.of() : List.of("-D" + AeronWriter.PATIENCE_PROPERTY + "=" + seconds);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        begin();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        end();
    }
}
