package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.replay.report.RunWarnings;
import org.stcs.tools.report.CounterNames;
import org.stcs.tools.report.Numbers;

/** What a live run logs each second: one line of status, and any new warning or finding. */
public final class StatusLog {
    private static final int SECONDS_BETWEEN_WARNINGS = 10;

    private static final List<Counter> WARNED = Stream.concat(
                    Counters.MALFORMED.stream(),
                    Stream.of(Counter.KERNEL_DROPS, Counter.SLOTS_DROPPED, Counter.SLOTS_REFUSED, Counter.BLOCKS_SHED))
            .toList();

    private record Warned(long second, long count) {}

    private final Monitor monitor;
    private final NewFindings newFindings = new NewFindings();
    private final Map<Counter, Warned> warned = new EnumMap<>(Counter.class);
    private int warningsLogged;
    private long second;
    private long slots;
    private long blocks;

    public StatusLog(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Call it once a second. */
    public List<String> nextLines() {
        return monitor.read(current -> {
            current.endSecond();
            second++;
            List<String> lines = new ArrayList<>();
            WARNED.forEach(counter -> warn(counter, lines));
            List<String> found = monitor.decoder().warnings();
            found.subList(warningsLogged, found.size()).forEach(warning -> lines.add("warning: " + warning));
            warningsLogged = found.size();
            newFindings.among(monitor.findings()).forEach(finding -> lines.add("finding: " + finding));
            lines.add(status());
            return lines;
        });
    }

    private void warn(Counter counter, List<String> lines) {
        Warned last = warned.get(counter);
        long fresh = monitor.count(counter) - (last == null ? 0 : last.count());
        if (fresh > 0 && (last == null || second - last.second() >= SECONDS_BETWEEN_WARNINGS)) {
            String detail = counter == Counter.MALFORMED_SUBCARRIERS
                    ? " (the last had " + monitor.decoder().foreignSubcarriers() + ", the link has "
                            + monitor.link.subcarriers() + ")"
                    : "";
            lines.add("warning: " + RunWarnings.ofCounter(counter, fresh) + detail);
            warned.put(counter, new Warned(second, fresh + (last == null ? 0 : last.count())));
        }
    }

    private String status() {
        if (monitor.count(Counter.DATAGRAMS) == 0) {
            String excluded = CounterNames.losses(monitor::count);
            return second + " s: waiting for the first datagram" + (excluded.isEmpty() ? "" : "; so far " + excluded);
        }
        long newSlots = monitor.count(Counter.SLOTS_RECEIVED) - slots;
        long newBlocks = monitor.count(Counter.BLOCKS) - blocks;
        slots += newSlots;
        blocks += newBlocks;
        List<StreamView> streams =
                monitor.streams().stream().filter(view -> view.active).toList();
        List<String> parts = new ArrayList<>(List.of(newSlots + " slots/s", newBlocks + " blocks/s"));
        if (streams.size() > 1) {
            parts.add(streams.size() + " streams");
        }
        parts.addAll(
                SignalText.of(List.copyOf(monitor.signals(streams).values()), monitor.iq(), monitor.link.slotRateHz()));
        if (!streams.isEmpty()) {
            parts.add(estimates(streams));
        }
        String losses = CounterNames.losses(monitor::count);
        return second + " s: " + String.join(", ", parts) + (losses.isEmpty() ? "" : "; so far " + losses);
    }

    private String estimates(List<StreamView> streams) {
        double worstDb = streams.stream()
                .mapToDouble(view -> view.estimate.predictedNmseDb())
                .max()
                .orElseThrow();
        String nmse = (streams.size() == 1 ? "" : "worst ") + "predicted NMSE " + Numbers.fixed(worstDb, 1) + " dB";
        double median = monitor.recentLatencyMicros(50);
        return Double.isNaN(median)
                ? nmse
                : nmse + ", latency p50 " + Numbers.fixed(median, 0) + " p99 "
                        + Numbers.fixed(monitor.recentLatencyMicros(99), 0) + " us";
    }
}
