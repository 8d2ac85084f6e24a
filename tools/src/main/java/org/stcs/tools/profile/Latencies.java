package org.stcs.tools.profile;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.stcs.tools.timing.Times;

/** The latencies and deadline misses of the blocks that were due after the warm-up. */
final class Latencies {
    static final String TOTAL = "total";
    static final String TO_CONSUMER = "total_to_consumer";

    final int steps;
    final Histogram iterations = new Histogram(3);
    final long dueBlocks;

    /** These blocks were shed, lost, or never sent. */
    long unpublishedBlocks;

    /** These blocks were published, but a newer one replaced them before the consumer read them. */
    long skippedBlocks;

    /** These blocks were published late or never. */
    long misses;

    /** For these blocks, the consumer had neither them nor a newer one by the deadline. */
    final long consumerMisses;

    private final Timeline timeline;
    private final Schedule schedule;

    /**
     * Holds for each block the time from when it was due until its stream had published an estimate at least that new.
     */
    private final long[] totals;

    /** Holds the same times, until the consumer was called with such an estimate. */
    private final long[] totalsToConsumer;

    /** {@code steps} blocks of each stream were due, and the run ended at {@code endNanos}. */
    Latencies(Timeline timeline, int steps, long deadlineNanos, long endNanos) {
        this.timeline = timeline;
        this.steps = steps;
        schedule = timeline.schedule;
        totals = totalsUntil(Stage.PUBLICATION, endNanos);
        totalsToConsumer = totalsUntil(Stage.CONSUMER, endNanos);
        dueBlocks = Math.max(totals.length - firstMeasuredRow(), 0);
        for (int row = firstMeasuredRow(); row < totals.length; row++) {
            count(row, deadlineNanos);
        }
        consumerMisses = Arrays.stream(totalsToConsumer)
                .skip(firstMeasuredRow())
                .filter(total -> total > deadlineNanos)
                .count();
    }

    /**
     * A block that never left that stage counts until the next one that did. Leaving it out would hide the stall that
     * lost it.
     */
    private long[] totalsUntil(Stage last, long endNanos) {
        long[] nanos = new long[steps * schedule.streams()];
        long[] nextEnd = new long[schedule.streams()];
        Arrays.fill(nextEnd, endNanos);
        for (int row = nanos.length - 1; row >= 0; row--) {
            int stream = row % schedule.streams();
            long end = timeline.end(row, last);
            nextEnd[stream] = end == Timeline.NEVER ? nextEnd[stream] : end;
            nanos[row] = Math.max(nextEnd[stream] - schedule.blockDue(row / schedule.streams()), 0);
        }
        return nanos;
    }

    private void count(int row, long deadlineNanos) {
        if (isPublished(row)) {
            iterations.recordValue(timeline.iterations(row));
            skippedBlocks += timeline.end(row, Stage.CONSUMER) == Timeline.NEVER ? 1 : 0;
            misses += totals[row] > deadlineNanos ? 1 : 0;
        } else {
            unpublishedBlocks++;
            misses++;
        }
    }

    private boolean isPublished(int row) {
        return timeline.end(row, Stage.PUBLICATION) != Timeline.NEVER;
    }

    private int firstMeasuredRow() {
        return schedule.warmUpSteps() * schedule.streams();
    }

    /** Returns the total time of the first stream's first block, which is in the warm-up if there is one. */
    double firstBlockNanos() {
        return totals.length == 0 ? Double.NaN : (double) totals[0];
    }

    /** Returns a histogram for each stage by name, and then for the two totals, over the blocks of these steps. */
    Map<String, Histogram> histograms(int fromStep, int toStep) {
        Map<String, Histogram> named = new LinkedHashMap<>();
        Stage.ALL.forEach(stage -> named.put(stage.text(), Times.newHistogram()));
        List<Histogram> stages = List.copyOf(named.values());
        Histogram total = Times.newHistogram();
        Histogram toConsumer = Times.newHistogram();
        long[] durations = new long[stages.size()];
        for (int row = fromStep * schedule.streams(); row < toStep * schedule.streams(); row++) {
            timeline.durations(row, durations);
            for (int i = 0; i < durations.length; i++) {
                if (durations[i] != Timeline.NEVER) {
                    Times.record(stages.get(i), durations[i]);
                }
            }
            Times.record(total, totals[row]);
            Times.record(toConsumer, totalsToConsumer[row]);
        }
        named.put(TOTAL, total);
        named.put(TO_CONSUMER, toConsumer);
        return named;
    }

    /** One block's time in each stage that it completed. */
    record Trace(int stream, long block, Map<Stage, Long> nanos) {}

    /** Finds the block whose stages add up to the longest time. */
    Optional<Trace> slowest() {
        long[] durations = new long[Stage.ALL.size()];
        long longest = -1;
        int slowest = -1;
        for (int row = firstMeasuredRow(); row < totals.length; row++) {
            timeline.durations(row, durations);
            long sum = 0;
            for (long duration : durations) {
                sum += Math.max(duration, 0);
            }
            slowest = sum > longest ? row : slowest;
            longest = Math.max(sum, longest);
        }
        if (slowest < 0) {
            return Optional.empty();
        }
        timeline.durations(slowest, durations);
        Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
        Stage.ALL.stream()
                .filter(stage -> durations[stage.index()] != Timeline.NEVER)
                .forEach(stage -> nanos.put(stage, durations[stage.index()]));
        return Optional.of(
                new Trace(slowest % schedule.streams(), schedule.firstBlock() + slowest / schedule.streams(), nanos));
    }
}
