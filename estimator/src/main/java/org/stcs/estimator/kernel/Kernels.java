package org.stcs.estimator.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * One matched set of inner loops.
 *
 * @param name {@code scalar}, or {@code simd} followed by the vector width in bits
 */
public record Kernels(
        String name,
        TileLayout layout,
        TileKernels tiles,
        ChainKernels chains,
        SampleKernels samples,
        LayoutKernels layouts,
        PathKernels paths,
        MatrixKernels matrices,
        IntFunction<Fft> ffts) {
    public static Kernels scalar() {
        TileLayout layout = new TileLayout(1, 0);
        return new Kernels(
                "scalar",
                layout,
                new ScalarTileKernels(),
                new ScalarChainKernels(),
                new ScalarSampleKernels(),
                new ScalarLayoutKernels(layout),
                new ScalarPathKernels(),
                new ScalarMatrixKernels(),
                JTransformsFft::new);
    }

    /** The vector kernels where this JVM can run them at speed, otherwise the scalar ones. */
    public static Kernels fastest() {
        return hasVectorModule() && hasFusedMultiplyAdd() ? Lanes.kernels() : scalar();
    }

    /** The same kernels, with one plan for all FFTs of a length. They are for one thread. */
    public Kernels sharingPlans() {
        Map<Integer, Fft> plans = new HashMap<>();
        return new Kernels(
                name,
                layout,
                tiles,
                chains,
                samples,
                layouts,
                paths,
                matrices,
                length -> plans.computeIfAbsent(length, ffts::apply));
    }

    public Fft newFft(int length) {
        return ffts.apply(length);
    }

    private static boolean hasVectorModule() {
        try {
            Class.forName("jdk.incubator.vector.FloatVector", false, Kernels.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    // Without the instruction, Java emulates a fused multiply-add with BigDecimal.
    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null && hotSpot.getVMOption("UseFMA").getValue().equals("true");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
