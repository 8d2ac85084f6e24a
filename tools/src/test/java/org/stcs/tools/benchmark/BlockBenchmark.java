package org.stcs.tools.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;

/** One whole block through the public API, with the default stopping rule. */
public class BlockBenchmark extends Timing {
    private static final int BLOCKS = 32;

    @Param({"warm", "cold"})
    public String start;

    private final float[][] blocks = Workload.observations(BLOCKS);
    private final Estimate estimate = new Estimate(Workload.LINK);
    private ChannelEstimator estimator;
    private long block;

    @Setup
    public void load() {
        estimator =
                new ChannelEstimator(Workload.LINK, EstimatorSettings.defaults().withWarmStart(start.equals("warm")));
    }

    /** The user walks there and back, so that the channel never jumps. */
    @Benchmark
    public Estimate block() {
        int place = (int) Math.abs(block % (2 * BLOCKS - 2) - (BLOCKS - 1));
        estimator.estimate(block++, blocks[place], estimate);
        return estimate;
    }
}
