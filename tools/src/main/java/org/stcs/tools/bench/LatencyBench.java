package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.PipelineMode;
import org.stcs.tools.timing.Times;

/**
 * Times a paced stream from a block's last slot entering the ring to its publication. The peer waits for the whole
 * block before it starts.
 */
final class LatencyBench {
    private LatencyBench() {}

    static List<Figure> run(long nanos) throws InterruptedException {
        try (FftUnit unit = new FftUnit()) {
            List<Figure> figures = new ArrayList<>(measure(Scenario.walking(nanos), unit, nanos));
            figures.addAll(measure(Scenario.driving(nanos), unit, nanos));
            return figures;
        }
    }

    private static List<Figure> measure(Scenario scenario, FftUnit unit, long nanos) throws InterruptedException {
        PacedPasses passes = new PacedPasses(scenario, unit);
        Histogram early = Times.newHistogram();
        Histogram whole = Times.newHistogram();
        passes.run(
                List.of(
                        setup(passes, scenario.live(1), early),
                        setup(passes, scenario.live(1).withEarlyWork(false), whole)),
                nanos);
        return unit.express(
                scenario.name(),
                List.of(
                        Figure.ofTimes("last slot, " + scenario.name(), early),
                        Figure.ofTimes(scenario.name() + " peer: no early work", whole),
                        Figure.ofTimes(scenario.name() + " peer: jitter", passes.jitter)));
    }

    private static PacedPasses.PipelineSetup setup(PacedPasses passes, PipelineMode mode, Histogram times) {
        return new PacedPasses.PipelineSetup(
                mode,
                pipeline -> pipeline.attachQueued(publication ->
                        passes.record(times, publication, publication.publishedNanos() - publication.receivedNanos())));
    }
}
