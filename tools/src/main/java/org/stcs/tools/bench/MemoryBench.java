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
 * What each further stream of a live pipeline keeps in the heap and in direct buffers, once it has been estimated: many
 * streams against few, divided by the difference. The peer is estimators alone, which share a workspace too.
 */
final class MemoryBench {
    private static final int FEW = 8;
    private static final int MANY = 24;

    /** Makes so many streams, and returns what holds them. */
    private interface Maker {
        Object make(Scene scene, int streams) throws InterruptedException;
    }

    private MemoryBench() {}

    static List<Figure> run() throws InterruptedException {
        List<Figure> figures = new ArrayList<>();
        for (Scene scene : List.of(Scene.walking(0), Scene.driving(0))) {
            String algorithm = scene.settings().algorithm();
            figures.add(measure("memory, " + algorithm, scene, MemoryBench::pipeline));
            figures.add(measure(algorithm + " peer: bare estimator", scene, MemoryBench::estimators));
        }
        return figures;
    }

    private static Figure measure(String name, Scene scene, Maker maker) throws InterruptedException {
        // Classes and tables that are loaded on first use belong to neither count.
        retained(scene, 1, maker);
        double few = retained(scene, FEW, maker);
        double each = (retained(scene, MANY, maker) - few) / (MANY - FEW);
        return new Figure(name, Map.of("kb_per_stream", each / 1e3)).with("fixed_kb", (few - FEW * each) / 1e3);
    }

    private static long retained(Scene scene, int streams, Maker maker) throws InterruptedException {
        long before = usedBytes();
        Object held = maker.make(scene, streams);
        long bytes = usedBytes() - before;
        Reference.reachabilityFence(held);
        return bytes;
    }

    /** Each pool is asked what the collection left, so that nothing allocated since then counts. */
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

    private static Pipeline pipeline(Scene scene, int streams) throws InterruptedException {
        Link link = scene.link();
        // No block may be shed, however slow the estimator is before it is compiled.
        PipelineMode mode = PipelineMode.live(scene.live(streams).rules(), Integer.MAX_VALUE);
        try (Pipeline pipeline = Pipeline.start(link, scene.settings(), mode.withWarmUp(false))) {
            for (int stream = 0; stream < streams; stream++) {
                for (int row = 0; row < link.trainingLength(); row++) {
                    pipeline.port().put(stream, row, 0, scene.workload().block(0, 0), 2 * link.slotSize() * row);
                }
            }
            pipeline.finish();
            return pipeline;
        }
    }

    private static List<ChannelEstimator> estimators(Scene scene, int streams) {
        Workspace workspace = new Workspace();
        Estimate estimate = new Estimate(scene.link());
        List<ChannelEstimator> estimators = Stream.generate(
                        () -> new ChannelEstimator(scene.link(), scene.settings(), workspace))
                .limit(streams)
                .toList();
        estimators.forEach(estimator -> estimator.estimate(0, scene.workload().block(0, 0), estimate));
        return estimators;
    }
}
