package org.stcs.tools;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.stcs.receiver.messaging.AeronWriter;

/**
 * Makes publishers wait a minute for their subscribers. On a busy machine a fresh JVM needs more than the usual second to
 * connect. Every channel that is published on meanwhile must have a subscriber.
 */
final class LongPublisherWait implements BeforeEachCallback, AfterEachCallback {
    static void begin() {
        System.setProperty(AeronWriter.WAIT_SECONDS_PROPERTY, "60");
    }

    static void end() {
        System.clearProperty(AeronWriter.WAIT_SECONDS_PROPERTY);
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
