package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.tools.report.CounterNames;

/** What a live run says each second: one line of status, and now and then a warning. */
public final class StatusLog {
    private static final int SECONDS_BETWEEN_WARNINGS = 10;

    private static final List<Counter> WARNED = Stream.concat(
                    Counters.MALFORMED.stream(),
                    Stream.of(Counter.KERNEL_DROPS, Counter.SLOTS_DROPPED, Counter.SLOTS_REFUSED, Counter.BLOCKS_SHED))
            .toList();

    private record Warned(long second, long count) {}

    private final Monitor monitor;
    private final Supplier<Findings> findings;
    private final Map<Counter, Warned> warned = new EnumMap<>(Counter.class);
    private int findingsSaid;
    private long second;
    private long slots;
    private long blocks;

    public StatusLog(Monitor monitor, Supplier<Findings> findings) {
        this.monitor = monitor;
        this.findings = findings;
    }

    /** Call it once a second. */
    public List<String> nextLines() {
        return monitor.read(current -> {
            current.endSecond();
            second++;
            List<String> lines = new ArrayList<>();
            WARNED.forEach(counter -> warn(counter, lines));
            List<String> found = findings.get().warnings();
            found.subList(findingsSaid, found.size()).forEach(warning -> lines.add("warning: " + warning));
            findingsSaid = found.size();
            lines.add(status());
            return lines;
        });
    }

    private void warn(Counter counter, List<String> lines) {
        Warned last = warned.get(counter);
        long fresh = monitor.count(counter) - (last == null ? 0 : last.count());
        if (fresh > 0 && (last == null || second - last.second() >= SECONDS_BETWEEN_WARNINGS)) {
            String detail = counter == Counter.MALFORMED_SUBCARRIERS
                    ? " (the last had " + findings.get().foreignSubcarriers() + ", the link has "
                            + monitor.link.subcarriers() + ")"
                    : "";
            lines.add("warning: " + CounterNames.sentence(counter, fresh) + detail);
            warned.put(counter, new Warned(second, fresh + (last == null ? 0 : last.count())));
        }
    }

    private String status() {
        if (monitor.count(Counter.DATAGRAMS) == 0) {
            return second + " s: waiting for the first datagram";
        }
        long newSlots = monitor.count(Counter.SLOTS_RECEIVED) - slots;
        long newBlocks = monitor.count(Counter.BLOCKS) - blocks;
        slots += newSlots;
        blocks += newBlocks;
        List<StreamView> streams = monitor.streams();
        StringBuilder line = new StringBuilder(second + " s: " + newSlots + " slots/s, " + newBlocks + " blocks/s");
        if (newBlocks > 0 && !streams.isEmpty()) {
            double worstDb = streams.stream()
                    .mapToDouble(view -> view.estimate.predictedNmseDb())
                    .max()
                    .orElseThrow();
            line.append(String.format(
                    Locale.ROOT,
                    ", %sNMSE %.1f dB, latency p50 %.0f p99 %.0f us",
                    streams.size() == 1 ? "" : streams.size() + " streams, worst ",
                    worstDb,
                    monitor.recentLatencyMicros(50),
                    monitor.recentLatencyMicros(99)));
        }
        double offset = findings.get().carrierOffset();
        if (!Double.isNaN(offset)) {
            line.append(String.format(Locale.ROOT, ", IQ offset %.4f cycles/slot", offset));
        }
        String losses = CounterNames.losses(monitor::count);
        return line.append(losses.isEmpty() ? "" : "; so far ").append(losses).toString();
    }
}
