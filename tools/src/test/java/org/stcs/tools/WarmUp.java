package org.stcs.tools;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a test's pipelines their warm-up, in this JVM and in those that it starts. Other tests skip it, to save seconds each. */
final class WarmUp implements BeforeAllCallback, AfterAllCallback {
    private static final String SKIP_PROPERTY = "stcs.warmup.skip";

    private boolean skipped;

    /** Passes the setting on to another JVM. */
    static String javaOption() {
        return "-D" + SKIP_PROPERTY + "=" + Boolean.getBoolean(SKIP_PROPERTY);
    }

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
