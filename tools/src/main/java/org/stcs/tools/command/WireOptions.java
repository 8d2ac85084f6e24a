package org.stcs.tools.command;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.WireSetup;
import picocli.CommandLine.Option;

/** The format of datagrams, with its options. Each format checks its own. */
final class WireOptions {
    private final Map<String, String> options = new TreeMap<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of the datagrams: native (the default), gnuradio, vita49 or oran.")
    private @Nullable String format;

    @Option(
            names = "--header",
            paramLabel = "KIND",
            description = "gnuradio: counter (the default), sized or none. oran: static or dynamic compression.")
    void header(String value) {
        set(WireSetup.HEADER, value);
    }

    @Option(
            names = "--sample-type",
            paramLabel = "TYPE",
            description = "float32, int16 or another intN; for oran, bfpN or intN. Default: by the format.")
    void sampleType(String value) {
        set(WireSetup.SAMPLE_TYPE, value);
    }

    @Option(names = "--byte-order", paramLabel = "big|little", description = "vita49: of the samples. Default: big.")
    void byteOrder(String value) {
        set(WireSetup.BYTE_ORDER, value);
    }

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "vita49: in place of the context packets' rate.")
    void sampleRate(String value) {
        set(WireSetup.SAMPLE_RATE, value);
    }

    @Option(
            names = "--origin",
            paramLabel = "TIME",
            description = "Where slot 0 lies. vita49: a timestamp in seconds. oran: 0 or first.")
    void origin(String value) {
        set(WireSetup.ORIGIN, value);
    }

    @Option(
            names = "--numerology",
            paramLabel = "MU",
            description = "oran: 0 for 15 kHz, 1 for 30 kHz, and so on. Default: learned.")
    void numerology(String value) {
        set(WireSetup.NUMEROLOGY, value);
    }

    @Option(
            names = "--pilot-grid",
            paramLabel = "FIRST,STEP",
            description = "oran: the subcarriers that are pilots. Default: the lowest P.")
    void pilotGrid(String value) {
        set(WireSetup.PILOT_GRID, value);
    }

    @Option(
            names = "--training-symbols",
            paramLabel = "LIST",
            description = "oran: which of the symbols 0 to 13 are training. Default: all.")
    void trainingSymbols(String value) {
        set(WireSetup.TRAINING_SYMBOLS, value);
    }

    /** Sets an option, unless the value is null. */
    void set(String option, @Nullable Object value) {
        if (value != null) {
            options.put(option, value.toString().toLowerCase(Locale.ROOT));
        }
    }

    /** Whether {@code --format} was given. */
    boolean namesFormat() {
        return format != null;
    }

    /** Throws {@link IllegalArgumentException} for bad usage. The format is {@code fallback} unless one was given. */
    WireSettings settings(String fallback) {
        return new WireSettings(format == null ? fallback : format.toLowerCase(Locale.ROOT), options);
    }
}
