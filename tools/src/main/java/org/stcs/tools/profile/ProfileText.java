package org.stcs.tools.profile;

import static org.stcs.tools.report.TextSummary.line;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.counters.Counter;
import org.stcs.tools.report.CounterNames;
import org.stcs.tools.timing.Times;

/** The profile for people. */
public final class ProfileText {
    private ProfileText() {}

    public static String of(Profile profile, @Nullable Sweep sweep) {
        return run(profile) + "\n" + table(profile) + "\n" + findings(profile)
                + (sweep == null ? "" : sweep(profile.plan, sweep));
    }

    private static String run(Profile profile) {
        Plan plan = profile.plan;
        PipelineReport report = profile.summary.report();
        String losses = CounterNames.losses(report::count);
        return line("Link", "%s", profile.summary.link())
                + line(
                        "Estimator",
                        "%s on %s kernels, predicted NMSE %.1f dB",
                        profile.summary.settings().algorithm(),
                        report.kernel(),
                        report.predictedNmseDb())
                + line(
                        "Load",
                        "%s at %,.0f slots a second, %s, for %.1f s",
                        streams(plan.streams()),
                        plan.slotsPerSecond(),
                        plan.loopback() ? "over loopback" : "in process",
                        profile.seconds())
                + (losses.isEmpty() ? "" : line("Faults", "%s", losses));
    }

    private static String table(Profile profile) {
        StringBuilder table = new StringBuilder(String.format(
                "%-30s%10s%10s%10s%10s%10s%12s\n",
                "From the last slot due, us", "p50", "p90", "p99", "p99.9", "max", "count"));
        profile.blocks.forEach((name, nanos) -> table.append(row(label(name), nanos)));
        return table
                + row("any slot, from due to the ring", profile.slotsToRing)
                + row("any slot, in the ring", profile.slotsInRing)
                + row("the machine's jitter", profile.jitter);
    }

    private static String label(String name) {
        return switch (name) {
            case Latencies.TOTAL -> "total, to publication";
            case Latencies.TO_CONSUMER -> "total, to the consumer";
            default -> "  " + name;
        };
    }

    private static String row(String name, Histogram nanos) {
        return String.format(
                Locale.ROOT,
                "%-30s %,9.1f %,9.1f %,9.1f %,9.1f %,9.1f %,11d\n",
                name,
                Times.micros(nanos, 50),
                Times.micros(nanos, 90),
                Times.micros(nanos, 99),
                Times.micros(nanos, 99.9),
                Times.micros(nanos, 100),
                nanos.getTotalCount());
    }

    private static String findings(Profile profile) {
        Latencies latencies = profile.latencies;
        Histogram iterations = latencies.iterations;
        HostActivity host = profile.host;
        long cutShort = profile.summary.report().blocksCutShort();
        Plan.Stall stall = profile.plan.stall();
        String allocated = profile.allocated.entrySet().stream()
                .map(thread -> String.format(Locale.ROOT, "%s %,.0f", thread.getKey(), thread.getValue()))
                .collect(Collectors.joining(", "));
        return line(
                        "Deadline",
                        "%,.0f us, missed by %,d of %,d blocks, and by %,d at the consumer; %,d never published, %,d skipped by the consumer",
                        profile.plan.deadlineNanos() / 1e3,
                        latencies.misses,
                        latencies.dueBlocks,
                        latencies.consumerMisses,
                        latencies.unpublishedBlocks,
                        latencies.skippedBlocks)
                + latencies.slowest().map(ProfileText::slowest).orElse("")
                + (stall == null
                        ? ""
                        : line(
                                "Stall",
                                "%,.0f us made on purpose in %s",
                                profile.stalledNanos / 1e3,
                                stall.stage().text()))
                + line("Start", "%,.0f us for the first block", latencies.firstBlockNanos() / 1e3)
                + line(
                        "Iterations",
                        "p50 %d, p99 %d, max %d%s",
                        iterations.getValueAtPercentile(50),
                        iterations.getValueAtPercentile(99),
                        iterations.getMaxValue(),
                        cutShort == 0 ? "" : "; the budget cut " + cutShort + " blocks short, warm-up included")
                + line(
                        "Early work",
                        "for %,d of %,d blocks, warm-up included",
                        profile.preparedBlocks,
                        profile.summary.report().count(Counter.BLOCKS))
                + line("Allocated", "bytes a block: %s", allocated)
                + line(
                        "JVM",
                        "%,d collections in %,d ms, and %,d ms of compiling",
                        host.collections(),
                        host.collectionMillis(),
                        host.compilingMillis());
    }

    private static String slowest(Latencies.Trace trace) {
        String stages = trace.nanos().entrySet().stream()
                .sorted(Map.Entry.<Stage, Long>comparingByValue().reversed())
                .limit(3)
                .map(stage ->
                        String.format(Locale.ROOT, "%s %,.0f us", stage.getKey().text(), stage.getValue() / 1e3))
                .collect(Collectors.joining(", "));
        return line("Slowest", "block %d of stream %d: %s", trace.block(), trace.stream(), stages);
    }

    private static String sweep(Plan plan, Sweep sweep) {
        return line(
                "Sweep",
                "the deadline is met up to %,d slots a second with %s, and up to %s at %,.0f",
                sweep.slotsPerSecond(),
                streams(plan.streams()),
                streams(sweep.streams()),
                plan.slotsPerSecond());
    }

    /** Describes one trial of a sweep in a line. */
    public static String of(Sweep.Trial trial) {
        return String.format(
                Locale.ROOT,
                "%s at %,d slots a second: %s, with %.1f%% missed, p99 %,.0f us, %,.0f at the consumer, longest in %s",
                streams(trial.streams()),
                trial.slotsPerSecond(),
                trial.passed() ? "met" : "not met",
                100 * trial.missedShare(),
                trial.p99Micros(),
                trial.consumerP99Micros(),
                trial.limit());
    }

    private static String streams(long count) {
        return count + (count == 1 ? " stream" : " streams");
    }
}
