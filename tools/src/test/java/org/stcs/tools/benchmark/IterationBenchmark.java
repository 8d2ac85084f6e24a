package org.stcs.tools.benchmark;

import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.pilots.PilotPattern;
import org.stcs.estimator.turbo.TurboLoop;

/** One whole turbo iteration at 256 x 32: both modules, their FFTs, and EM. */
public class IterationBenchmark extends Timing {
    private static final int ITERATIONS = 10;

    @Param({"vector", "scalar"})
    public String kernel;

    private TurboLoop loop;

    @Setup
    public void load() {
        Kernels kernels = kernel.equals("scalar") ? Kernels.scalar() : Kernels.fastest();
        loop = new TurboLoop(kernels, PilotPattern.seeded(256, 103, 1, false), 32);
        float[] block = Workload.observations(1)[0];
        double energy = IntStream.range(0, block.length)
                .mapToDouble(i -> block[i] * block[i])
                .sum();
        loop.load(0, block, IntStream.range(0, 103).toArray(), 103, 2 * energy / block.length);
    }

    /** Starts cold each time, so that the iterations are those of a real block. The start is counted in. */
    @Benchmark
    @OperationsPerInvocation(ITERATIONS)
    public double iteration() {
        loop.start(Double.POSITIVE_INFINITY);
        for (int i = 0; i < ITERATIONS; i++) {
            loop.iterate();
        }
        return loop.noiseVariance();
    }
}
