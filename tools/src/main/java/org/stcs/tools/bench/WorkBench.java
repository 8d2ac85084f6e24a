package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Pipeline;
import org.stcs.tools.timing.JobTimer;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.timing.Times;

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
        if (nanos >= MeasurementWindow.SHORT_NANOS) {
            Pipeline.start(scene.link(), scene.settings()).close();
        }
        ChannelEstimator estimator = new ChannelEstimator(scene.link(), scene.settings());
        Estimate estimate = new Estimate(scene.link());
        Histogram settled = Times.newHistogram();
        Histogram first = Times.newHistogram();
        int user = 0;
        for (MeasurementWindow window = new MeasurementWindow(nanos);
                first.getTotalCount() == 0 || window.isOpen();
                user++) {
            boolean counts = nanos < MeasurementWindow.SHORT_NANOS || window.isWarmedUp();
            estimator.reset();
            for (int block = 0; block < scene.blocks(); block++) {
                int number = block;
                float[] observations = scene.workload().block(user, block);
                long elapsed = JobTimer.nanosOf(() -> estimator.estimate(number, observations, estimate));
                if (counts && (block == 0 || block >= scene.settlingBlocks())) {
                    Times.record(block == 0 ? first : settled, elapsed);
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
