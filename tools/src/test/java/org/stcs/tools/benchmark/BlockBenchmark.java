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

    /** Whether the correction is on, and whether it has an offset of 200 Hz at 14,000 slots a second to remove. */
    @Param({"off", "idle", "working"})
    public String correction;

    private final float[][] blocks = Workload.observations(BLOCKS);
    private final Estimate estimate = new Estimate(Workload.LINK);
    private ChannelEstimator estimator;
    private long block;

    @Setup
    public void load() {
        estimator = new ChannelEstimator(
                Workload.LINK,
                EstimatorSettings.defaults()
                        .withWarmStart(start.equals("warm"))
                        .withOffsetCorrection(!correction.equals("off")));
        double offset = correction.equals("working") ? 200 / 14_000.0 : 0;
        for (float[] samples : blocks) {
            for (int at = 0; at < samples.length; at += 2) {
                double phase = 2 * Math.PI * offset * Math.floorDiv(at, 2 * Workload.LINK.subcarriers());
                float re = samples[at];
                samples[at] = (float) (re * Math.cos(phase) - samples[at + 1] * Math.sin(phase));
                samples[at + 1] = (float) (re * Math.sin(phase) + samples[at + 1] * Math.cos(phase));
            }
        }
    }

    /** The user walks there and back, so that the channel never jumps. */
    @Benchmark
    public Estimate block() {
        int place = (int) Math.abs(block % (2 * BLOCKS - 2) - (BLOCKS - 1));
        estimator.estimate(block++, blocks[place], estimate);
        return estimate;
    }
}
