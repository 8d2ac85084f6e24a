package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A JVM on a busy machine can compile its first kernel before the Vector API has a profile. */
class FirstKernelTest {
    @Test
    void theEnergyOfASlotStopsAllocatingWithoutThatProfile() throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:CompileCommand=quiet",
                        "-XX:CompileCommand=CompileThresholdScaling,jdk.incubator.vector.FloatVector::intoArray,1.0",
                        "-XX:VMOptionsFile="
                                + Path.of(System.getProperty("stcs.root"), "tools/src/main/jvm/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        long bytesPerCall =
                Long.parseLong(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
        assertThat(bytesPerCall).isZero();
    }

    /** Prints the bytes that a call allocates once it is compiled. */
    static final class Child {
        private static final int CALLS = 5000;

        private Child() {}

        public static void main(String[] arguments) {
            Kernels kernels = Kernels.fastest();
            float[] slot = new float[64];
            Arrays.fill(slot, 1);
            float[] scratch = new float[kernels.layout().lanes()];
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long bytes = 0;
            for (int round = 0; round < 2; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < CALLS; call++) {
                    kernels.samples().energy(slot, 0, slot.length, scratch);
                }
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            System.out.println(bytes / CALLS);
        }
    }
}
