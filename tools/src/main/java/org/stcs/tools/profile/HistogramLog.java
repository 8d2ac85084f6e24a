package org.stcs.tools.profile;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;

/** A profile as an HdrHistogram log: nanoseconds, with a tag for each stage and an interval for about each second. */
final class HistogramLog {
    private HistogramLog() {}

    static byte[] of(Profile profile) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HistogramLogWriter log = new HistogramLogWriter(new PrintStream(bytes, true, StandardCharsets.US_ASCII));
        log.outputLogFormatVersion();
        log.outputStartTime(profile.startMillis);
        log.outputBaseTime(profile.startMillis);
        log.outputLegend();
        Schedule schedule = profile.schedule;
        int stepsPerSecond = (int) Math.ceil(1e9 / schedule.nanosPerSlot() / schedule.trainingLength());
        for (int step = schedule.warmUpSteps(); step < profile.latencies.steps; step += stepsPerSecond) {
            int end = Math.min(step + stepsPerSecond, profile.latencies.steps);
            long from = schedule.slotDue(schedule.slot(step, 0));
            long to = schedule.slotDue(schedule.slot(end, 0));
            Map<String, Histogram> interval = profile.latencies.histograms(step, end);
            interval.put(
                    Profile.JITTER,
                    profile.jitterBetween(from - schedule.measuredFrom(), to - schedule.measuredFrom()));
            interval.forEach((tag, histogram) -> {
                histogram.setTag(tag);
                log.outputIntervalHistogram(from / 1e9, to / 1e9, histogram);
            });
        }
        log.close();
        return bytes.toByteArray();
    }
}
