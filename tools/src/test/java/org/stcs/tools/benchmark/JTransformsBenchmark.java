package org.stcs.tools.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.stcs.tools.bench.Job;
import org.stcs.tools.bench.Jobs;
import org.stcs.tools.workload.Workload;

/** The peer: only the FFTs of one 256 x 32 iteration. */
public class JTransformsBenchmark extends Timing {
    private final Job ffts = Jobs.jTransformsFfts(Workload.PAPER_LINK);

    @Benchmark
    public double fftsOfOneIteration() {
        return ffts.run();
    }
}
