package org.stcs.tools.monitor;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The status line's figures for bringing up a radio. Several streams give a range, and what is not known is left out. */
final class SignalText {
    private final List<String> parts = new ArrayList<>();

    private SignalText() {}

    static List<String> of(List<SignalFigures> streams, @Nullable IqFigures iq, OptionalDouble slotRateHz) {
        SignalText text = new SignalText();
        double[] offsets = streams.stream()
                .mapToDouble(SignalFigures::offsetCyclesPerSlot)
                .filter(Double::isFinite)
                .toArray();
        if (iq == null) {
            text.level(streams.stream().mapToDouble(SignalFigures::levelDbfs));
            text.clipping(streams.stream().mapToDouble(SignalFigures::clippedShare));
        } else {
            text.parts.add("frame lock: " + iq.lock().words);
            text.level(DoubleStream.of(iq.levelDbfs()));
            text.clipping(DoubleStream.of(iq.clippedShare()));
            offsets = offsets.length > 0 ? offsets : new double[] {iq.offsetCyclesPerSlot()};
        }
        text.range("SNR ", streams.stream().mapToDouble(SignalFigures::snrDb), "%.1f", " dB");
        if (slotRateHz.isPresent()) {
            double rate = slotRateHz.getAsDouble();
            text.range("offset ", DoubleStream.of(offsets).map(cycles -> cycles * rate), "%+.1f", " Hz");
        } else {
            text.range("offset ", DoubleStream.of(offsets), "%+.5f", " cycles/slot");
        }
        return text.parts;
    }

    private void level(DoubleStream dbfs) {
        range("level ", dbfs, "%.1f", " dBFS");
    }

    private void clipping(DoubleStream shares) {
        range("clipping ", shares.map(share -> 100 * share), "%.1f", "%");
    }

    private void range(String name, DoubleStream values, String format, String unit) {
        DoubleSummaryStatistics known =
                values.filter(value -> !Double.isNaN(value)).summaryStatistics();
        if (known.getCount() > 0) {
            String low = number(format, known.getMin());
            String high = number(format, known.getMax());
            parts.add(name + (low.equals(high) ? low : low + " to " + high) + unit);
        }
    }

    private static String number(String format, double value) {
        String text = value == Double.NEGATIVE_INFINITY ? "-inf" : String.format(Locale.ROOT, format, value);
        // A value that rounds to zero has no sign.
        return text.replaceFirst("^[-+](?=[0.]+$)", "");
    }
}
