package org.stcs.tools.host;

/**
 * Loads {@code jdk.incubator.vector} into the running JVM, as the JDK does for its own agents. With {@code --add-modules}
 * the JVM would print a warning that cannot be turned off, ahead of every summary and error line.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Needs {@code jdk.internal.module}, which the jar's manifest and {@code jvm.options} open. */
    public static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException refused) {
            // The estimator then falls back to its scalar kernels, and the summary says so.
        }
    }
}
