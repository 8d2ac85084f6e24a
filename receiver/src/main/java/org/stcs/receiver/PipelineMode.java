package org.stcs.receiver;

import java.util.concurrent.TimeUnit;
import org.stcs.annotation.Internal;
import org.stcs.receiver.assembly.AssemblyRules;

/**
 * How a pipeline assembles, and what it does when it cannot keep up.
 *
 * @param live whether to drop and count, where a lossless pipeline would wait
 * @param maxAgeNanos how far a live pipeline may fall behind before it skips to the newest blocks
 * @param workers how many threads estimate
 * @param warmsUp whether the pipeline starts only once the JIT compiler has reached its code
 * @param worksEarly whether an idle worker starts on a block before its last slots have come
 * @hidden
 */
@Internal
public record PipelineMode(
        AssemblyRules rules,
        boolean live,
        long maxAgeNanos,
        int workers,
        Scheduling scheduling,
        Probe.Factory probes,
        boolean warmsUp,
        boolean worksEarly) {
    public static final int DEFAULT_MAX_AGE_MILLIS = 100;

    private static final int MAX_WORKERS = 64;

    public static PipelineMode lossless(AssemblyRules rules) {
        return new PipelineMode(rules, false, Long.MAX_VALUE, 1, Scheduling.USUAL, Probe.Factory.NONE, true, true);
    }

    public static PipelineMode live(AssemblyRules rules, int maxAgeMillis) {
        if (maxAgeMillis < 0) {
            throw new IllegalArgumentException("the greatest age cannot be negative");
        }
        return new PipelineMode(
                rules,
                true,
                TimeUnit.MILLISECONDS.toNanos(maxAgeMillis),
                1,
                Scheduling.USUAL,
                Probe.Factory.NONE,
                true,
                true);
    }

    /** A stream stays with one worker, so there are never more workers than streams. */
    public PipelineMode withWorkers(int wanted) {
        if (wanted < 1 || wanted > MAX_WORKERS) {
            throw new IllegalArgumentException("the number of workers must be from 1 to " + MAX_WORKERS);
        }
        return new PipelineMode(
                rules,
                live,
                maxAgeNanos,
                Math.min(wanted, rules.maxStreams()),
                scheduling,
                probes,
                warmsUp,
                worksEarly);
    }

    public PipelineMode withScheduling(Scheduling changed) {
        return new PipelineMode(rules, live, maxAgeNanos, workers, changed, probes, warmsUp, worksEarly);
    }

    public PipelineMode withProbes(Probe.Factory changed) {
        return new PipelineMode(rules, live, maxAgeNanos, workers, scheduling, changed, warmsUp, worksEarly);
    }

    /** An unpaced run needs no warm-up, and gives the same bits without it. */
    public PipelineMode withWarmUp(boolean wanted) {
        return new PipelineMode(rules, live, maxAgeNanos, workers, scheduling, probes, wanted, worksEarly);
    }

    /** The bits are the same either way. A block that has been started on cannot be shed. */
    public PipelineMode withEarlyWork(boolean wanted) {
        return new PipelineMode(rules, live, maxAgeNanos, workers, scheduling, probes, warmsUp, wanted);
    }

    /** A mode that runs the same code for the warm-up, with at most two streams and short time-outs. */
    PipelineMode forWarmUp() {
        return new PipelineMode(
                new AssemblyRules(rules.trusted(), rules.reorderSlots(), 1, 1, Math.min(rules.maxStreams(), 2)),
                live,
                maxAgeNanos,
                1,
                scheduling,
                probes.forWarmUp(),
                warmsUp,
                worksEarly);
    }
}
