package org.stcs.tools.monitor;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.stcs.receiver.counters.Counter;
import org.stcs.tools.report.CounterNames;

/** The monitor in Prometheus's text format. A metric's name, once released, stays. */
final class PrometheusText {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final double[] BUCKET_SECONDS = {
        5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 1e-2, 2e-2, 5e-2, 0.1, 0.2, 0.5, 1, Double.POSITIVE_INFINITY
    };

    private PrometheusText() {}

    static byte[] of(Monitor monitor) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, monitor.read(PrometheusText::snapshots));
        return text.toByteArray();
    }

    private static MetricSnapshots snapshots(Monitor monitor) {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        for (Counter counter : Counter.values()) {
            all.metricSnapshot(CounterSnapshot.builder()
                    .name("stcs_" + CounterNames.name(counter))
                    .help(counter.description())
                    .dataPoint(point(monitor.count(counter), Labels.EMPTY))
                    .build());
        }
        List<StreamView> streams = monitor.streams();
        for (Counter counter : LiveState.STREAM_COUNTERS) {
            CounterSnapshot.Builder metric = CounterSnapshot.builder()
                    .name("stcs_stream_" + CounterNames.name(counter))
                    .help(counter.description());
            streams.forEach(view -> metric.dataPoint(point(view.count(counter), labels(view))));
            all.metricSnapshot(metric.build());
        }
        SignalMetrics.of(monitor).forEach(all::metricSnapshot);
        return all.metricSnapshot(latency(monitor.latency))
                .metricSnapshot(gauge(streams, "predicted_nmse_db", view -> view.estimate.predictedNmseDb()))
                .metricSnapshot(gauge(streams, "latency_seconds", view -> view.latencyNanos / 1e9))
                .metricSnapshot(gauge(streams, "age_seconds", StreamView::ageSeconds))
                .build();
    }

    private static CounterDataPointSnapshot point(long count, Labels labels) {
        return CounterDataPointSnapshot.builder()
                .value((double) count)
                .labels(labels)
                .build();
    }

    private static Labels labels(StreamView view) {
        return Labels.of("stream", Long.toString(view.stream));
    }

    private static MetricSnapshot gauge(List<StreamView> streams, String name, ToDoubleFunction<StreamView> value) {
        GaugeSnapshot.Builder metric =
                GaugeSnapshot.builder().name("stcs_stream_" + name).help("Of the stream's newest estimate");
        streams.forEach(view -> metric.dataPoint(GaugeDataPointSnapshot.builder()
                .value(value.applyAsDouble(view))
                .labels(labels(view))
                .build()));
        return metric.build();
    }

    private static MetricSnapshot latency(Histogram nanos) {
        long[] counts = new long[BUCKET_SECONDS.length];
        int bucket = 0;
        double sum = 0;
        for (HistogramIterationValue value : nanos.recordedValues()) {
            double seconds = value.getValueIteratedTo() / 1e9;
            while (seconds > BUCKET_SECONDS[bucket]) {
                bucket++;
            }
            counts[bucket] += value.getCountAtValueIteratedTo();
            sum += seconds * (double) value.getCountAtValueIteratedTo();
        }
        return HistogramSnapshot.builder()
                .name("stcs_latency_seconds")
                .help("From a block's last slot being received to its estimate being published")
                .dataPoint(HistogramDataPointSnapshot.builder()
                        .classicHistogramBuckets(ClassicHistogramBuckets.of(BUCKET_SECONDS, counts))
                        .sum(sum)
                        .build())
                .build();
    }
}
