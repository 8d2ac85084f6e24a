package org.stcs.tools.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.stcs.estimator.support.Structure;
import org.stcs.tools.bench.Job;
import org.stcs.tools.bench.Jobs;
import org.stcs.tools.workload.Workload;

/** One whole turbo iteration at 256 x 32. */
public class IterationBenchmark extends Timing {
    @Param({"vector", "scalar"})
    public String kernel;

    @Param
    public Structure structure;

    private Job iterations;

    @Setup
    public void load() {
        iterations = Jobs.iterations(Workload.PAPER_LINK, kernel.equals("scalar"), structure);
    }

    @Benchmark
    @OperationsPerInvocation(Jobs.ITERATIONS)
    public double iteration() {
        return iterations.run();
    }
}
