package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.stcs.estimator.Link;
import org.stcs.receiver.EstimateReader;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.socket.KernelDrops;

/**
 * A running pipeline as others may see it. It only reads counters and the lock-free handoff, and its own lock is shared
 * with no thread of the pipeline.
 */
public final class Monitor {
    final Link link;

    /** From the start, in nanoseconds. */
    final Histogram latency;

    private final Pipeline pipeline;
    private final KernelDrops kernelDrops;
    private final EstimateReader reader;
    private final List<StreamView> views;
    private final List<SingleWriterRecorder> recorders;
    private final Histogram taken;
    private final Histogram thisSecond;
    private final Histogram lastSecond;

    public Monitor(Link link, Pipeline pipeline, KernelDrops kernelDrops) {
        this.link = link;
        this.pipeline = pipeline;
        this.kernelDrops = kernelDrops;
        reader = pipeline.newReader();
        views = pipeline.streams().stream()
                .map(place -> new StreamView(link, place))
                .toList();
        recorders = pipeline.recentLatencyNanos();
        taken = recorders.get(0).getIntervalHistogram();
        latency = new Histogram(taken);
        thisSecond = new Histogram(taken);
        lastSecond = new Histogram(taken);
    }

    /** Brings everything up to date, and holds it still while {@code look} runs. */
    synchronized <T> T read(Function<Monitor, T> look) {
        refresh();
        return look.apply(this);
    }

    public synchronized void refresh() {
        OptionalLong drops = kernelDrops.read();
        if (drops.isPresent()) {
            pipeline.port().counters().add(Counter.KERNEL_DROPS, drops.getAsLong() - count(Counter.KERNEL_DROPS));
        }
        for (SingleWriterRecorder recorder : recorders) {
            recorder.getIntervalHistogramInto(taken);
            latency.add(taken);
            thisSecond.add(taken);
        }
        for (int turn = 0; turn < views.size(); turn++) {
            Publication newest = reader.poll();
            for (int place = 0; newest != null && place < views.size(); place++) {
                views.get(place).offer(newest);
            }
        }
    }

    void endSecond() {
        thisSecond.copyInto(lastSecond);
        thisSecond.reset();
    }

    /** Over the last whole second. NaN if no block was published in it. */
    double recentLatencyMicros(double percentile) {
        return lastSecond.getTotalCount() == 0 ? Double.NaN : lastSecond.getValueAtPercentile(percentile) / 1e3;
    }

    long count(Counter counter) {
        return pipeline.count(counter);
    }

    /** The streams that hold a place and have had an estimate. */
    List<StreamView> streams() {
        List<StreamView> current = new ArrayList<>(views);
        current.removeIf(view -> !view.isCurrent());
        return current;
    }
}
