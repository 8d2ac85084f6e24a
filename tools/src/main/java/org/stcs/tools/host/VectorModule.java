package org.stcs.tools.host;

/**
 * Loads {@code jdk.incubator.vector} into the running JVM. Users are promised that bad input gives exactly one line on standard error.
 * The launcher option {@code --add-modules} would break that promise, because it prints a warning that cannot be turned off.
 */
public final class VectorModule {
    private VectorModule() {}

    /** This needs {@code jdk.internal.module} to be open, as the jar's manifest and {@code jvm.options} make it. */
    public static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException refused) {
            // Python and MATLAB users are promised that stcs also works in a JVM that was started without our options.
            // The scalar kernels then run, and a warning says so.
        }
    }
}
