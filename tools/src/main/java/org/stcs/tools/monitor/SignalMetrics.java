package org.stcs.tools.monitor;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.stcs.replay.report.FindingList;

/** The gauges of the findings and of the input signal. A figure that is not known has no sample. */
final class SignalMetrics {
    private final List<MetricSnapshot> metrics = new ArrayList<>();
    private final Map<Labels, SignalFigures> streams = new LinkedHashMap<>();
    private final double slotRateHz;

    private SignalMetrics(Monitor monitor) {
        slotRateHz = monitor.link.slotRateHz().orElse(Double.NaN);
        monitor.signals(monitor.streams())
                .forEach((stream, signal) -> streams.put(Labels.of("stream", Long.toString(stream)), signal));
    }

    static List<MetricSnapshot> of(Monitor monitor) {
        SignalMetrics all = new SignalMetrics(monitor);
        all.addFindings(monitor.findings());
        all.addStreams();
        IqFigures iq = monitor.iq();
        if (iq != null) {
            all.addIq(iq);
        }
        return all.metrics;
    }

    private void addFindings(FindingList findings) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("stcs_stream_finding").help("1 for each finding about a stream");
        findings.all()
                .forEach(found -> add(
                        gauge,
                        Labels.of(
                                "stream",
                                Long.toString(found.stream()),
                                "kind",
                                found.finding().kind().label()),
                        1));
        metrics.add(gauge.build());
    }

    private void addStreams() {
        stream("input_level_dbfs", "Mean power of the newest block's slots", SignalFigures::levelDbfs);
        stream("clipped_ratio", "Share of the newest block's values that are clipped", SignalFigures::clippedShare);
        stream("snr_db", "Signal over learned noise in the newest block", SignalFigures::snrDb);
        String offset = "Carrier offset removed from the newest block";
        stream("carrier_offset_cycles_per_slot", offset, SignalFigures::offsetCyclesPerSlot);
        stream("carrier_offset_hertz", offset, signal -> signal.offsetCyclesPerSlot() * slotRateHz);
    }

    private void addIq(IqFigures iq) {
        iq("frame_lock", "1 if every stream of time-domain IQ is locked", iq.lock() == IqFigures.Lock.LOCKED ? 1 : 0);
        iq("input_level_dbfs", "Mean power of time-domain IQ, on the strongest stream", iq.levelDbfs());
        iq("clipped_ratio", "Share of time-domain values that are clipped, on the worst stream", iq.clippedShare());
        String offset = "Carrier offset that the OFDM front stage found at the last preamble";
        iq("carrier_offset_cycles_per_slot", offset, iq.offsetCyclesPerSlot());
        iq("carrier_offset_hertz", offset, iq.offsetCyclesPerSlot() * slotRateHz);
    }

    private void stream(String name, String help, ToDoubleFunction<SignalFigures> figure) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("stcs_stream_" + name).help(help);
        streams.forEach((labels, signal) -> add(gauge, labels, figure.applyAsDouble(signal)));
        metrics.add(gauge.build());
    }

    private void iq(String name, String help, double value) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("stcs_iq_" + name).help(help);
        add(gauge, Labels.EMPTY, value);
        metrics.add(gauge.build());
    }

    private static void add(GaugeSnapshot.Builder gauge, Labels labels, double value) {
        if (!Double.isNaN(value)) {
            gauge.dataPoint(
                    GaugeDataPointSnapshot.builder().labels(labels).value(value).build());
        }
    }
}
