package org.stcs.tools.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.solver.Workspace;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.counters.Counter;
import org.stcs.tools.timing.MeasurementWindow;
import org.stcs.tools.timing.Tasks;
import org.stcs.tools.timing.Times;

/**
 * Measures blocks a second through the whole pipeline, with one worker and with two. The peer is estimators on as many
 * threads with no ring and no source, which is the most that this machine allows. All alternate, so that a drift in
 * speed affects them alike.
 */
final class WorkersBench {

    private static final int USERS = 16;
    private static final int FEWEST_BURSTS = 5;
    private static final long LONGEST_BURST_NANOS = 100_000_000;
    private static final double BLOCKS_PER_STREAM_SECOND = Scenario.SLOTS_PER_SECOND / Cell.LINK.trainingLength();

    /**
     * Estimates for about that long, and returns its blocks a second. Its streams stay warm from one burst to the next.
     */
    private interface Load {
        double blocksPerSecond(long nanos) throws InterruptedException;
    }

    private WorkersBench() {}

    static List<Figure> run(long nanos) throws InterruptedException {
        Cell cell = new Cell(USERS);
        long burstNanos = Math.min(nanos / FEWEST_BURSTS, LONGEST_BURST_NANOS);
        List<double[]> rounds;
        try (Pipeline one = cell.newPipeline(1);
                Pipeline two = cell.newPipeline(2)) {
            List<Load> loads = List.of(
                    new PipelineLoad(cell, one),
                    new PipelineLoad(cell, two),
                    bare(cell, 1, false),
                    bare(cell, 2, false),
                    bare(cell, 2, true));
            rounds = MeasurementWindow.repeat(nanos * loads.size(), () -> rates(loads, burstNanos));
        }
        return List.of(
                figure("1 worker", rounds, 0, 0),
                figure("2 workers", rounds, 1, 0),
                figure("workers peer: 1 bare estimator", rounds, 2, 2),
                figure("workers peer: 2 bare estimators", rounds, 3, 2),
                figure("workers peer: the same, in step", rounds, 4, 2));
    }

    private static double[] rates(List<Load> loads, long nanos) throws InterruptedException {
        double[] rates = new double[loads.size()];
        for (int i = 0; i < rates.length; i++) {
            rates[i] = loads.get(i).blocksPerSecond(nanos);
        }
        return rates;
    }

    /** The speed-up is taken within each round, where the host's speed has had the least time to drift. */
    private static Figure figure(String name, List<double[]> rounds, int load, int single) {
        double rate = Times.median(rounds.stream().mapToDouble(rates -> rates[load]));
        return new Figure(name, Map.of("blocks_per_second", rate))
                .with("real_time_streams", rate / BLOCKS_PER_STREAM_SECOND)
                .with("speed_up", Times.median(rounds.stream().mapToDouble(rates -> rates[load] / rates[single])));
    }

    /** A pipeline that the calling thread feeds as fast as it can. */
    private static final class PipelineLoad implements Load {
        private static final long DRAIN_POLL_NANOS = 200_000;

        private final Cell cell;
        private final Pipeline pipeline;
        private long next;

        PipelineLoad(Cell cell, Pipeline pipeline) {
            this.cell = cell;
            this.pipeline = pipeline;
        }

        @Override
        public double blocksPerSecond(long nanos) throws InterruptedException {
            long startNanos = System.nanoTime();
            long first = next;
            do {
                cell.put(pipeline, next++);
            } while (System.nanoTime() - startNanos < nanos);
            while (pipeline.count(Counter.BLOCKS) < next * cell.users) {
                pipeline.port().checkRunning();
                LockSupport.parkNanos(DRAIN_POLL_NANOS);
            }
            return 1e9 * (double) ((next - first) * cell.users) / (double) (System.nanoTime() - startNanos);
        }
    }

    /**
     * With {@code inStep}, the slower thread's rate counts for both, since a pipeline's streams all advance together.
     */
    private static Load bare(Cell cell, int threads, boolean inStep) {
        List<BareEstimators> shares = IntStream.range(0, threads)
                .mapToObj(thread -> new BareEstimators(cell, new Shard(thread, threads)))
                .toList();
        return nanos -> {
            List<FutureTask<Double>> tasks = shares.stream()
                    .map(share -> new FutureTask<>(() -> share.blocksPerSecond(nanos)))
                    .toList();
            tasks.forEach(task -> new Thread(task, "stcs-bare").start());
            DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
            for (FutureTask<Double> task : tasks) {
                rates.accept(rateOf(task));
            }
            return inStep ? threads * rates.getMin() : rates.getSum();
        };
    }

    private static double rateOf(FutureTask<Double> task) throws InterruptedException {
        try {
            return Tasks.await(task);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The estimators of one thread. They share a workspace, as a worker's do. */
    private static final class BareEstimators implements Load {
        private final Cell cell;
        private final int[] users;
        private final ChannelEstimator[] estimators;
        private final Estimate estimate = new Estimate(Cell.LINK);
        private long next;

        BareEstimators(Cell cell, Shard shard) {
            this.cell = cell;
            users = IntStream.range(0, cell.users).filter(shard::owns).toArray();
            estimators = new ChannelEstimator[users.length];
            Workspace workspace = new Workspace();
            Arrays.setAll(
                    estimators, ignored -> new ChannelEstimator(Cell.LINK, EstimatorSettings.defaults(), workspace));
        }

        @Override
        public double blocksPerSecond(long nanos) {
            long startNanos = System.nanoTime();
            long first = next;
            do {
                for (int i = 0; i < users.length; i++) {
                    estimators[i].estimate(next, cell.block(users[i], next), estimate);
                }
                next++;
            } while (System.nanoTime() - startNanos < nanos);
            return 1e9 * (double) ((next - first) * users.length) / (double) (System.nanoTime() - startNanos);
        }
    }
}
