package org.stcs.tools.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboLoop;

/** One whole turbo iteration at 256 x 32: both modules, their FFTs, and EM. */
public class IterationBenchmark extends Timing {
    private static final int ITERATIONS = 10;

    @Param({"vector", "scalar"})
    public String kernel;

    @Param
    public Structure structure;

    private TurboLoop loop;

    @Setup
    public void load() {
        Kernels kernels = kernel.equals("scalar") ? Kernels.scalar() : Kernels.fastest();
        loop = new TurboLoop(
                new org.stcs.estimator.solver.Setup(
                        kernels, Workload.LINK.newPattern(), 32, Double.POSITIVE_INFINITY, ITERATIONS, 0),
                structure);
        float[] block = Workload.observations(1)[0];
        double energy = IntStream.range(0, block.length)
                .mapToDouble(i -> block[i] * block[i])
                .sum();
        Training training = new Training(103);
        Arrays.setAll(training.slots, slot -> slot);
        training.rows = 103;
        training.observations = block;
        training.power = 2 * energy / block.length;
        loop.load(training);
    }

    /** Starts cold each time, so that the iterations are those of a real block. The start is counted in. */
    @Benchmark
    @OperationsPerInvocation(ITERATIONS)
    public double iteration() {
        loop.start();
        for (int i = 0; i < ITERATIONS; i++) {
            loop.iterate();
        }
        return loop.noiseVariance();
    }
}
