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
    private final Map<String, String> overrides = new TreeMap<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of the datagrams: native (the default), gnuradio, vita49 or oran.")
    private @Nullable String format;

    @Option(
            names = "--header",
            paramLabel = "KIND",
            description = "gnuradio: counter (the default), sized or none. oran: static or dynamic compression.")
    private @Nullable String header;

    @Option(
            names = "--sample-type",
            paramLabel = "TYPE",
            description = "float32, int16 or another intN; for oran, bfpN or intN. Default: by the format.")
    private @Nullable String sampleType;

    @Option(names = "--byte-order", paramLabel = "big|little", description = "vita49: of the samples. Default: big.")
    private @Nullable String byteOrder;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "vita49: in place of the context packets' rate.")
    private @Nullable String sampleRate;

    @Option(
            names = "--origin",
            paramLabel = "TIME",
            description = "Where slot 0 lies. vita49: a timestamp in seconds. oran: 0 or first.")
    private @Nullable String origin;

    @Option(
            names = "--numerology",
            paramLabel = "MU",
            description = "oran: 0 for 15 kHz, 1 for 30 kHz, and so on. Default: learned.")
    private @Nullable String numerology;

    @Option(
            names = "--pilot-grid",
            paramLabel = "FIRST,STEP",
            description = "oran: the subcarriers that are pilots. Default: the lowest P.")
    private @Nullable String pilotGrid;

    @Option(
            names = "--training-symbols",
            paramLabel = "LIST",
            description = "oran: which of the symbols 0 to 13 are training. Default: all.")
    private @Nullable String trainingSymbols;

    @Option(
            names = "--training-slots",
            paramLabel = "LIST/PERIOD",
            description = "oran: the NR slots of a TDD period that are training, as in 8,9/10. Default: all.")
    private @Nullable String trainingSlots;

    @Option(
            names = "--direction",
            paramLabel = "DIRECTION",
            description = "oran: uplink or downlink. Default: the uplink, if there is any.")
    private @Nullable String direction;

    /** Sets an option in place of what was typed, unless the value is null. */
    void set(String option, @Nullable Object value) {
        put(overrides, option, value);
    }

    private static void put(Map<String, String> options, String option, @Nullable Object value) {
        if (value != null) {
            options.put(option, value.toString().toLowerCase(Locale.ROOT));
        }
    }

    /** Tells whether {@code --format} was given. */
    boolean namesFormat() {
        return format != null;
    }

    /** Throws {@link IllegalArgumentException} for bad usage. The format is {@code fallback} unless one was given. */
    WireSettings settings(String fallback) {
        Map<String, String> options = new TreeMap<>();
        put(options, WireSetup.HEADER, header);
        put(options, WireSetup.SAMPLE_TYPE, sampleType);
        put(options, WireSetup.BYTE_ORDER, byteOrder);
        put(options, WireSetup.SAMPLE_RATE, sampleRate);
        put(options, WireSetup.ORIGIN, origin);
        put(options, WireSetup.NUMEROLOGY, numerology);
        put(options, WireSetup.PILOT_GRID, pilotGrid);
        put(options, WireSetup.TRAINING_SYMBOLS, trainingSymbols);
        put(options, WireSetup.TRAINING_SLOTS, trainingSlots);
        put(options, WireSetup.DIRECTION, direction);
        options.putAll(overrides);
        return new WireSettings(format == null ? fallback : format.toLowerCase(Locale.ROOT), options);
    }
}
