package org.stcs.tools.bench;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.estimator.solver.Workspace;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;

/**
 * Measures the heap and direct memory that each further stream of a live pipeline keeps, once it has been estimated.
 * That is the difference between many streams and few, for each stream. The peer is estimators without a pipeline,
 * which also share a workspace.
 */
final class MemoryBench {
    private static final int FEW = 8;
    private static final int MANY = 24;

    /** Makes that many streams, and returns the object that keeps them alive. */
    private interface Maker {
        Object make(Scenario scenario, int streams) throws InterruptedException;
    }

    private MemoryBench() {}

    static List<Figure> run() throws InterruptedException {
        List<Figure> figures = new ArrayList<>();
        for (Scenario scenario : List.of(Scenario.walking(0), Scenario.driving(0))) {
            String algorithm = scenario.settings().algorithm();
            figures.add(measure("memory, " + algorithm, scenario, MemoryBench::pipeline));
            figures.add(measure(algorithm + " peer: bare estimator", scenario, MemoryBench::estimators));
        }
        return figures;
    }

    private static Figure measure(String name, Scenario scenario, Maker maker) throws InterruptedException {
        // A first run loads classes and tables, which must not be counted.
        retained(scenario, 1, maker);
        double few = retained(scenario, FEW, maker);
        double each = (retained(scenario, MANY, maker) - few) / (MANY - FEW);
        return new Figure(name, Map.of("kb_per_stream", each / 1e3)).with("fixed_kb", (few - FEW * each) / 1e3);
    }

    private static long retained(Scenario scenario, int streams, Maker maker) throws InterruptedException {
        long before = usedBytes();
        Object held = maker.make(scenario, streams);
        long bytes = usedBytes() - before;
        Reference.reachabilityFence(held);
        return bytes;
    }

    /** Reads each pool's use as of the last collection, so that later allocations do not count. */
    private static long usedBytes() {
        // The serial collector leaves some dead objects in place, except at every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int collection = 0; collection < 4; collection++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .map(MemoryPoolMXBean::getCollectionUsage)
                            .filter(Objects::nonNull)
                            .mapToLong(MemoryUsage::getUsed)
                            .sum());
        }
        return least
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }

    private static Pipeline pipeline(Scenario scenario, int streams) throws InterruptedException {
        Link link = scenario.link();
        // No block may be shed, however slow the estimator is before it is compiled.
        PipelineMode mode = PipelineMode.live(scenario.live(streams).rules(), Integer.MAX_VALUE);
        try (Pipeline pipeline = Pipeline.start(link, scenario.settings(), mode.withWarmUp(false))) {
            for (int stream = 0; stream < streams; stream++) {
                for (int row = 0; row < link.trainingLength(); row++) {
                    pipeline.port().put(stream, row, 0, scenario.workload().block(0, 0), 2 * link.slotSize() * row);
                }
            }
            pipeline.finish();
            return pipeline;
        }
    }

    private static List<ChannelEstimator> estimators(Scenario scenario, int streams) {
        Workspace workspace = new Workspace();
        Estimate estimate = new Estimate(scenario.link());
        List<ChannelEstimator> estimators = Stream.generate(
                        () -> new ChannelEstimator(scenario.link(), scenario.settings(), workspace))
                .limit(streams)
                .toList();
        estimators.forEach(
                estimator -> estimator.estimate(0, scenario.workload().block(0, 0), estimate));
        return estimators;
    }
}
