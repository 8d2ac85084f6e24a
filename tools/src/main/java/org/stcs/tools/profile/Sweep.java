package org.stcs.tools.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.stcs.tools.timing.Times;

/**
 * The highest rate with a plan's streams, and the most streams at its rate, that meet its deadline.
 *
 * @param slotsPerSecond zero if no rate meets it
 * @param streams zero if not even one does
 */
public record Sweep(long slotsPerSecond, long streams, List<Trial> trials) {
    /** A trial meets the deadline if no more than this share of its blocks miss it. */
    static final double ALLOWED_MISSES = 0.01;

    private static final double TRIAL_SECONDS = 2;

    /** The search ends once a value that passed and one that failed are within this share of each other. */
    private static final double RESOLUTION = 0.07;

    /** One short run. {@code limit} names the stage whose p99 was the longest. */
    public record Trial(
            long slotsPerSecond,
            int streams,
            double missedShare,
            double p99Micros,
            double consumerP99Micros,
            double jitterP99Micros,
            String limit) {
        boolean passed() {
            return missedShare <= ALLOWED_MISSES;
        }
    }

    /** Tells whether the deadline is met under a load. */
    interface Test {
        boolean passes(long load) throws IOException, InterruptedException;
    }

    /** Stopping the profiler ends the sweep, with the highest loads that had passed by then. */
    public static Sweep run(Profiler profiler, Plan plan, int maxStreams, Consumer<Trial> onTrial)
            throws IOException, InterruptedException {
        List<Trial> trials = new ArrayList<>();
        Consumer<Trial> keep = onTrial.andThen(trials::add);
        long rate = highest(
                Math.round(plan.slotsPerSecond()),
                (long) Plan.MIN_SLOTS_PER_SECOND,
                (long) Plan.MAX_SLOTS_PER_SECOND,
                load -> passes(profiler, plan.trial((double) load, plan.streams(), TRIAL_SECONDS), keep));
        long streams = highest(
                plan.streams(),
                1,
                maxStreams,
                load -> passes(profiler, plan.trial(plan.slotsPerSecond(), (int) load, TRIAL_SECONDS), keep));
        return new Sweep(rate, streams, trials);
    }

    /** Doubles or halves until it has both a pass and a failure, and then bisects. Zero if nothing passes. */
    static long highest(long start, long least, long most, Test test) throws IOException, InterruptedException {
        long passed = 0;
        long failed = Long.MAX_VALUE;
        long load = start;
        while (load > passed && load < failed && (double) failed > (1 + RESOLUTION) * (double) passed) {
            if (test.passes(load)) {
                passed = load;
            } else {
                failed = load;
            }
            load = Math.max(least, failed == Long.MAX_VALUE ? Math.min(2 * passed, most) : (passed + failed) / 2);
        }
        return passed;
    }

    /** One pause of the machine can fail a short trial, so a failure is tried once more. */
    private static boolean passes(Profiler profiler, Plan plan, Consumer<Trial> keep)
            throws IOException, InterruptedException {
        for (int attempt = 0; attempt < 2 && !profiler.isStopped(); attempt++) {
            Profile profile = profiler.run(plan, false);
            if (!profiler.isStopped()) {
                Trial trial = trial(profile);
                keep.accept(trial);
                if (trial.passed()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Trial trial(Profile profile) {
        String limit = profile.blocks.entrySet().stream()
                .limit(Stage.CONSUMER.index())
                .max(Comparator.comparingDouble(stage -> Times.micros(stage.getValue(), 99)))
                .orElseThrow()
                .getKey();
        return new Trial(
                Math.round(profile.plan.slotsPerSecond()),
                profile.plan.streams(),
                profile.missedShare(),
                Times.micros(profile.total(), 99),
                Times.micros(profile.totalToConsumer(), 99),
                Times.micros(profile.jitter, 99),
                limit);
    }
}
