package org.stcs.tools.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.tools.bench.Job;
import org.stcs.tools.bench.Jobs;
import org.stcs.tools.workload.Workload;

/** One whole block through the public API, with the default stopping rule. */
public class BlockBenchmark extends Timing {
    @Param({"warm", "cold"})
    public String start;

    /** Whether the correction is on, and whether it has an offset of 200 Hz at 14,000 slots a second to remove. */
    @Param({"off", "idle", "working"})
    public String correction;

    private Job blocks;

    @Setup
    public void load() {
        Workload workload = Workload.walking(Workload.PAPER_LINK, 1);
        double offset = correction.equals("working") ? 200 / 14_000.0 : 0;
        for (int block = 0; block < Workload.WALK_BLOCKS; block++) {
            float[] samples = workload.block(0, block);
            for (int at = 0; at < samples.length; at += 2) {
                double phase = 2
                        * Math.PI
                        * offset
                        * Math.floorDiv(at, 2 * workload.link().subcarriers());
                float re = samples[at];
                samples[at] = (float) (re * Math.cos(phase) - samples[at + 1] * Math.sin(phase));
                samples[at + 1] = (float) (re * Math.sin(phase) + samples[at + 1] * Math.cos(phase));
            }
        }
        blocks = Jobs.blocks(
                workload,
                EstimatorSettings.defaults()
                        .withWarmStart(start.equals("warm"))
                        .withOffsetCorrection(!correction.equals("off")));
    }

    @Benchmark
    public double block() {
        return blocks.run();
    }
}
