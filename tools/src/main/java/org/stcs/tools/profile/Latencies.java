package org.stcs.tools.profile;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.stcs.tools.timing.Times;

/** What a timeline says of the blocks that were due after the warm-up. */
final class Latencies {
    static final String TOTAL = "total";
    static final String TO_CONSUMER = "total_to_consumer";

    final int steps;
    final Histogram iterations = new Histogram(3);
    final long dueBlocks;

    /** Shed, lost, or never sent. */
    long unpublishedBlocks;

    /** Published, but replaced before the consumer came. */
    long skippedBlocks;

    /** Published late or never. */
    long misses;

    /** Not with the consumer in time, nor replaced there by a newer one. */
    final long consumerMisses;

    private final Timeline timeline;
    private final Schedule schedule;

    /** For each row, from due until its stream had an estimate at least that new. */
    private final long[] totals;

    /** The same, until the consumer was called with one. */
    private final long[] totalsToConsumer;

    /** {@code steps} were due, and the run was over at {@code endNanos}. */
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

    /** Leaving out a block that never got that far would hide the very stall that cost it. */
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

    /** The total of the first stream's first block, which is in the warm-up if there is one. */
    double firstBlockNanos() {
        return totals.length == 0 ? Double.NaN : (double) totals[0];
    }

    /** Each stage by name, and then the two totals, for the blocks of these steps. */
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

    /** One block's way, as far as it got. */
    record Trace(int stream, long block, Map<Stage, Long> nanos) {}

    /** The block whose stages add up to the most. */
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
