package org.stcs.tools.bench;

import static org.stcs.tools.bench.Turns.median;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.solver.Workspace;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.counters.Counter;

/**
 * Blocks a second through the whole pipeline, with one worker and with two. The peer is bare estimators on as many
 * threads, with no ring and no source: what this machine allows. The four take turns, so that drift affects all alike.
 */
final class WorkersBench {
    private static final int USERS = 16;
    private static final int TURNS = 5;
    private static final double BLOCKS_PER_STREAM_SECOND = Scene.SLOTS_PER_SECOND / Cell.LINK.trainingLength();

    private WorkersBench() {}

    static List<Figure> run(long nanos) throws IOException, InterruptedException {
        Cell cell = new Cell(USERS);
        double[][] rates = new double[4][TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int threads = 1; threads <= 2; threads++) {
                rates[threads - 1][turn] = pipeline(cell, threads, nanos / TURNS);
                rates[threads + 1][turn] = bare(cell, threads, nanos / TURNS);
            }
        }
        return List.of(
                figure("1 worker", rates[0], rates[0]),
                figure("2 workers", rates[1], rates[0]),
                figure("workers peer: 1 bare estimator", rates[2], rates[2]),
                figure("workers peer: 2 bare estimators", rates[3], rates[2]));
    }

    private static Figure figure(String name, double[] rates, double[] single) {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("blocks_per_second", median(rates));
        values.put("real_time_streams", median(rates) / BLOCKS_PER_STREAM_SECOND);
        values.put("speed_up", median(rates) / median(single));
        return new Figure(name, values);
    }

    private static double pipeline(Cell cell, int workers, long nanos) throws InterruptedException {
        try (Pipeline pipeline = cell.newPipeline(workers)) {
            Period period = new Period(nanos);
            long block = 0;
            while (!period.counts()) {
                cell.put(pipeline, block++);
            }
            long startNanos = System.nanoTime();
            long before = pipeline.count(Counter.BLOCKS);
            do {
                cell.put(pipeline, block++);
            } while (period.goesOn());
            return 1e9 * (double) (pipeline.count(Counter.BLOCKS) - before) / (double) (System.nanoTime() - startNanos);
        }
    }

    private static double bare(Cell cell, int threads, long nanos) throws InterruptedException {
        List<FutureTask<Double>> tasks = IntStream.range(0, threads)
                .mapToObj(thread -> new FutureTask<>(() -> estimate(cell, new Shard(thread, threads), nanos)))
                .toList();
        tasks.forEach(task -> new Thread(task, "stcs-bare").start());
        double rate = 0;
        for (FutureTask<Double> task : tasks) {
            rate += Tasks.await(task);
        }
        return rate;
    }

    private static double estimate(Cell cell, Shard shard, long nanos) {
        int[] users = IntStream.range(0, cell.users).filter(shard::owns).toArray();
        ChannelEstimator[] estimators = new ChannelEstimator[users.length];
        Workspace workspace = new Workspace();
        Arrays.setAll(estimators, ignored -> new ChannelEstimator(Cell.LINK, EstimatorSettings.defaults(), workspace));
        Estimate estimate = new Estimate(Cell.LINK);
        Period period = new Period(nanos);
        long startNanos = System.nanoTime();
        long blocks = 0;
        for (long block = 0; blocks == 0 || period.goesOn(); block++) {
            for (int i = 0; i < users.length; i++) {
                estimators[i].estimate(block, cell.block(users[i], block), estimate);
            }
            if (period.counts()) {
                blocks += users.length;
            } else {
                startNanos = System.nanoTime();
            }
        }
        return 1e9 * (double) blocks / (double) (System.nanoTime() - startNanos);
    }
}
