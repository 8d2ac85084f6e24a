package org.stcs.tools.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.Warnings;
import org.stcs.tools.timing.Times;

/** Everything that one run found, before it is put into words, JSON or files. */
public final class Profile {
    static final String JITTER = "jitter";

    /**
     * If the JIT compiler works for more than this share of the time, it delays enough blocks to raise the high
     * percentiles.
     */
    private static final double BUSY_COMPILER_SHARE = 0.05;

    final Plan plan;

    /** This is the pipeline's own summary, which includes the warm-up. */
    final Summary summary;

    final Schedule schedule;
    final Latencies latencies;
    final HostActivity host;
    final long startMillis;
    final long stalledNanos;

    /** Counts the blocks on which work began before their last slot, warm-up included. */
    final long preparedBlocks;

    /** Holds the blocks' times in each stage, and their totals. */
    final Map<String, Histogram> blocks;

    final Histogram slotsToRing;
    final Histogram slotsInRing = Times.newHistogram();
    final Histogram jitter;

    /** Holds the bytes allocated for each block, by thread. */
    final Map<String, Double> allocated = new LinkedHashMap<>();

    Profile(
            Plan plan,
            Summary summary,
            TimeRecorder recorder,
            Latencies latencies,
            HostActivity host,
            long startMillis) {
        this.plan = plan;
        this.summary = summary;
        this.latencies = latencies;
        this.host = host;
        this.startMillis = startMillis;
        schedule = recorder.timeline.schedule;
        stalledNanos = recorder.stallInjector.pausedNanos();
        blocks = latencies.histograms(schedule.warmUpSteps(), latencies.steps);
        jitter = jitterBetween(0, Long.MAX_VALUE);
        ThreadProbe source = recorder.probes.get(0);
        List<ThreadProbe> workers = recorder.probes.subList(1, recorder.probes.size());
        slotsToRing = source.slotNanos;
        preparedBlocks =
                workers.stream().mapToLong(worker -> worker.preparedBlocks).sum();
        workers.forEach(worker -> slotsInRing.add(worker.slotNanos));
        allocated.put("source", source.allocation.bytesPerInterval());
        allocated.put(
                "workers",
                workers.stream()
                        .mapToDouble(worker -> worker.allocation.bytesPerInterval())
                        .average()
                        .orElse(0));
        allocated.put("consumer", recorder.consumerAllocation.bytesPerInterval());
    }

    /** The times count from the end of the warm-up. */
    Histogram jitterBetween(long fromNanos, long toNanos) {
        long[] ticks = host.jitterNanos();
        Histogram histogram = Times.newHistogram();
        for (long tick = fromNanos / HostActivity.TICK_NANOS;
                tick < Math.min(toNanos / HostActivity.TICK_NANOS, ticks.length);
                tick++) {
            Times.record(histogram, ticks[(int) tick]);
        }
        return histogram;
    }

    Histogram total() {
        return Objects.requireNonNull(blocks.get(Latencies.TOTAL));
    }

    Histogram totalToConsumer() {
        return Objects.requireNonNull(blocks.get(Latencies.TO_CONSUMER));
    }

    /** Returns the measured time, from the number of blocks that were due after the warm-up. */
    double seconds() {
        return (double) latencies.dueBlocks / plan.streams() * schedule.trainingLength() / plan.slotsPerSecond();
    }

    double missedShare() {
        return (double) latencies.misses / (double) latencies.dueBlocks;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(Warnings.of(summary));
        if (schedule.steps() < plan.blocks(summary.link())) {
            warnings.add("the run ended after " + schedule.steps()
                    + " blocks, because blocks with hopping pilots cannot be played twice");
        }
        if (plan.stall() != null && stalledNanos == 0) {
            warnings.add("no stall was made, because its block did not reach that stage");
        }
        if (Times.micros(jitter, 99) * 1e3 > (double) plan.deadlineNanos()) {
            warnings.add("the machine's jitter alone passes the deadline at p99");
        }
        if ((double) host.compilingMillis() > BUSY_COMPILER_SHARE * 1e3 * seconds()) {
            warnings.add("the JIT compiler worked for " + host.compilingMillis()
                    + " ms of the measured time; for the steady state, give a longer --warm-up");
        }
        return warnings;
    }
}
