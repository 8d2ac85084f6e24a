package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Pipeline;

/** All that the estimator does for one block of a settled stream, learning included. The peer is a cold start. */
final class WorkBench {
    private WorkBench() {}

    static List<Figure> run(long nanos) {
        try (FftUnit unit = new FftUnit()) {
            List<Figure> figures = new ArrayList<>(measure(Scene.walking(nanos), unit, nanos));
            figures.addAll(measure(Scene.driving(nanos), unit, nanos));
            return figures;
        }
    }

    private static List<Figure> measure(Scene scene, FftUnit unit, long nanos) {
        if (nanos >= Period.SHORT_NANOS) {
            Pipeline.start(scene.link(), scene.settings()).close();
        }
        ChannelEstimator estimator = new ChannelEstimator(scene.link(), scene.settings());
        Estimate estimate = new Estimate(scene.link());
        Histogram settled = Figure.newHistogram();
        Histogram first = Figure.newHistogram();
        int user = 0;
        for (Period period = new Period(nanos); first.getTotalCount() == 0 || period.goesOn(); user++) {
            boolean counts = nanos < Period.SHORT_NANOS || period.counts();
            estimator.reset();
            for (int block = 0; block < scene.blocks(); block++) {
                long startNanos = System.nanoTime();
                estimator.estimate(block, scene.workload().block(user, block), estimate);
                long elapsed = System.nanoTime() - startNanos;
                if (counts && (block == 0 || block >= scene.settlingBlocks())) {
                    (block == 0 ? first : settled).recordValue(elapsed);
                }
            }
            if (counts) {
                unit.sample();
            }
        }
        return unit.express(
                scene.name(),
                List.of(
                        Figure.ofTimes("all work, " + scene.name(), settled).with("mean_us", settled.getMean() / 1e3),
                        Figure.ofTimes(scene.name() + " peer: first block", first)));
    }
}
