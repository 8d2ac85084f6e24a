package org.stcs.tools;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Turns the pipelines' JIT warm-up on, in this JVM and in those that it starts. Other tests skip it to save time. */
final class WarmUp implements BeforeAllCallback, AfterAllCallback {
    private static final String SKIP_PROPERTY = "stcs.warmup.skip";

    private boolean skipped;

    @Override
    public void beforeAll(ExtensionContext context) {
        skipped = Boolean.getBoolean(SKIP_PROPERTY);
        System.clearProperty(SKIP_PROPERTY);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        System.setProperty(SKIP_PROPERTY, Boolean.toString(skipped));
    }
}
