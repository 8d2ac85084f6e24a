package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.EstimateReader;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.replay.report.FindingList;

/**
 * A read-only view of a running pipeline. It reads only counters and the lock-free exchange, and no thread of the
 * pipeline takes its lock.
 */
public final class Monitor {
    final Link link;

    /** Holds the latencies since the start of the run, in nanoseconds. */
    final Histogram latency;

    private final Pipeline pipeline;
    private final KernelDrops kernelDrops;
    private final Supplier<Findings> decoder;
    private final Supplier<FindingList> findings;
    private final EstimateReader reader;
    private final List<StreamView> views;
    private final List<SingleWriterRecorder> recorders;
    private final Histogram taken;
    private final Histogram thisSecond;
    private final Histogram lastSecond;
    private long datagramsBeforeThisSecond;
    private long datagramsBeforeLastSecond;

    /** Neither supplier may block. */
    public Monitor(
            Link link,
            Pipeline pipeline,
            KernelDrops kernelDrops,
            Supplier<Findings> decoder,
            Supplier<FindingList> findings) {
        this.decoder = decoder;
        this.findings = findings;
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

    /** Refreshes the view, and keeps it unchanged while {@code look} runs. */
    synchronized <T> T read(Function<Monitor, T> look) {
        refresh();
        return look.apply(this);
    }

    synchronized void refresh() {
        kernelDrops.countInto(pipeline.port().counters());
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
        datagramsBeforeLastSecond = datagramsBeforeThisSecond;
        datagramsBeforeThisSecond = count(Counter.DATAGRAMS);
        views.forEach(StreamView::endSecond);
    }

    /** Returns a percentile over the last whole second, or NaN if no block was published in it. */
    double recentLatencyMicros(double percentile) {
        return lastSecond.getTotalCount() == 0 ? Double.NaN : lastSecond.getValueAtPercentile(percentile) / 1e3;
    }

    long count(Counter counter) {
        return pipeline.count(counter);
    }

    Findings decoder() {
        return decoder.get();
    }

    FindingList findings() {
        return findings.get();
    }

    /** Returns null unless the input is time-domain IQ. */
    @Nullable
    IqFigures iq() {
        return IqFigures.of(decoder(), count(Counter.DATAGRAMS) == datagramsBeforeLastSecond);
    }

    /** Returns the signal figures by stream id. */
    Map<Long, SignalFigures> signals(List<StreamView> streams) {
        IqFigures iq = iq();
        // The front stage gives one offset for all its streams, so it is a stream's own only if there is no other.
        double removed = iq != null && streams().size() == 1 ? iq.offsetCyclesPerSlot() : Double.NaN;
        Map<Long, SignalFigures> signals = new TreeMap<>();
        for (StreamView view : streams) {
            SignalFigures signal = SignalFigures.of(view.estimate);
            signals.put(view.stream, iq == null ? signal : signal.afterFrontStage(removed));
        }
        return signals;
    }

    /** Lists the streams that are in the stream table and have had an estimate. */
    List<StreamView> streams() {
        List<StreamView> current = new ArrayList<>(views);
        current.removeIf(view -> !view.isCurrent());
        return current;
    }
}
