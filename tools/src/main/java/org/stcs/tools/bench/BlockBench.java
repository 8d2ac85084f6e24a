package org.stcs.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.tools.timing.JobTimer;
import org.stcs.tools.workload.Workload;

/**
 * Times one whole block with the default settings. The peers are the scalar kernels, and a user's estimator in NumPy.
 */
final class BlockBench {
    private static final String NUMPY_PEER = "block peer: NumPy";

    private BlockBench() {}

    static List<Figure> run(long nanos, @Nullable PythonPeer pythonPeer) throws IOException, InterruptedException {
        Workload workload = Workload.walking(Workload.PAPER_LINK, 1);
        // The script runs first, so that one which does not work is refused at once.
        PythonPeer.Times pythonTimes = pythonPeer == null ? null : pythonPeer.time(workload, nanos / 2);
        EstimatorSettings warm = EstimatorSettings.defaults();
        EstimatorSettings cold = warm.withWarmStart(false);
        List<JobTimer.Timed> times = JobTimer.interleaved(
                Stream.of(warm, cold, warm.withScalarKernel(true), cold.withScalarKernel(true))
                        .map(settings -> Jobs.blocks(workload, settings))
                        .toList(),
                nanos / 2);
        double warmMicros = times.get(0).micros();
        double coldMicros = times.get(1).micros();
        List<Figure> figures = new ArrayList<>(List.of(
                figure("block, warm", times.get(0)),
                figure("block, cold", times.get(1)),
                figure("block peer: scalar, warm", times.get(2))
                        .with("times_ours", times.get(2).micros() / warmMicros),
                figure("block peer: scalar, cold", times.get(3))
                        .with("times_ours", times.get(3).micros() / coldMicros)));
        if (pythonTimes == null) {
            figures.add(Figure.skipped(NUMPY_PEER, "no --yardstick was given"));
        } else {
            figures.add(peer(NUMPY_PEER, pythonTimes.singleMicros(), warmMicros, coldMicros));
            figures.add(peer(NUMPY_PEER + ", in batches", pythonTimes.batchedMicros(), warmMicros, coldMicros));
        }
        return figures;
    }

    private static Figure figure(String name, JobTimer.Timed timed) {
        return Figure.ofMicros(name, timed.micros()).with("iterations", timed.result());
    }

    private static Figure peer(String name, double micros, double warmMicros, double coldMicros) {
        return Figure.ofMicros(name, micros)
                .with("times_warm", micros / warmMicros)
                .with("times_cold", micros / coldMicros);
    }
}
