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

/**
 * Times all of the estimator's work for one block of a settled stream, learning included. The peer is the stream's
 * first block.
 */
final class WorkBench {
    private WorkBench() {}

    static List<Figure> run(long nanos) {
        try (FftUnit unit = new FftUnit()) {
            List<Figure> figures = new ArrayList<>(measure(Scenario.walking(nanos), unit, nanos));
            figures.addAll(measure(Scenario.driving(nanos), unit, nanos));
            return figures;
        }
    }

    private static List<Figure> measure(Scenario scenario, FftUnit unit, long nanos) {
        if (nanos >= MeasurementWindow.SHORT_NANOS) {
            Pipeline.start(scenario.link(), scenario.settings()).close();
        }
        ChannelEstimator estimator = new ChannelEstimator(scenario.link(), scenario.settings());
        Estimate estimate = new Estimate(scenario.link());
        Histogram settled = Times.newHistogram();
        Histogram first = Times.newHistogram();
        int user = 0;
        for (MeasurementWindow window = new MeasurementWindow(nanos);
                first.getTotalCount() == 0 || window.isOpen();
                user++) {
            boolean counts = nanos < MeasurementWindow.SHORT_NANOS || window.isWarmedUp();
            estimator.reset();
            for (int block = 0; block < scenario.blocks(); block++) {
                int number = block;
                float[] observations = scenario.workload().block(user, block);
                long elapsed = JobTimer.nanosOf(() -> estimator.estimate(number, observations, estimate));
                if (counts && (block == 0 || block >= scenario.settlingBlocks())) {
                    Times.record(block == 0 ? first : settled, elapsed);
                }
            }
            if (counts) {
                unit.sample();
            }
        }
        return unit.express(
                scenario.name(),
                List.of(
                        Figure.ofTimes("all work, " + scenario.name(), settled)
                                .with("mean_us", settled.getMean() / 1e3),
                        Figure.ofTimes(scenario.name() + " peer: first block", first)));
    }
}
