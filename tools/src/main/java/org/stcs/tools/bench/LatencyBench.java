package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.stcs.receiver.PipelineMode;
import org.stcs.tools.timing.Times;

/** From a block's last slot entering the ring to its publication, paced. The peer does no early work. */
final class LatencyBench {
    private LatencyBench() {}

    static List<Figure> run(long nanos) throws InterruptedException {
        try (FftUnit unit = new FftUnit()) {
            List<Figure> figures = new ArrayList<>(measure(Scene.walking(nanos), unit, nanos));
            figures.addAll(measure(Scene.driving(nanos), unit, nanos));
            return figures;
        }
    }

    private static List<Figure> measure(Scene scene, FftUnit unit, long nanos) throws InterruptedException {
        PacedPasses passes = new PacedPasses(scene, unit);
        Histogram early = Times.newHistogram();
        Histogram whole = Times.newHistogram();
        passes.run(
                List.of(
                        contender(passes, scene.live(1), early),
                        contender(passes, scene.live(1).withEarlyWork(false), whole)),
                nanos);
        return unit.express(
                scene.name(),
                List.of(
                        Figure.ofTimes("last slot, " + scene.name(), early),
                        Figure.ofTimes(scene.name() + " peer: no early work", whole),
                        Figure.ofTimes(scene.name() + " peer: jitter", passes.jitter)));
    }

    private static PacedPasses.Contender contender(PacedPasses passes, PipelineMode mode, Histogram times) {
        return new PacedPasses.Contender(
                mode,
                pipeline -> pipeline.attachQueued(publication ->
                        passes.record(times, publication, publication.publishedNanos() - publication.receivedNanos())));
    }
}
