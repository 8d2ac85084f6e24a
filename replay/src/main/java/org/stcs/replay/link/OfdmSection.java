package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.Fields;

/**
 * The {@code ofdm} object of a link. An invalid value throws an {@link IllegalArgumentException} that names the key.
 */
public final class OfdmSection {
    private enum Key {
        FFT_SIZE,
        CYCLIC_PREFIX,
        FIRST_CYCLIC_PREFIX,
        FIRST_PREFIX_PERIOD,
        PILOT_SUBCARRIERS,
        PILOT_SPACING,
        FIRST_PILOT,
        UNUSED_SUBCARRIERS,
        PREAMBLE_SYMBOLS,
        TRAINING_START,
        TRAINING_SYMBOLS,
        FRAME_SYMBOLS
    }

    private static final Map<String, Key> HINTS = Map.of(
            "cp",
            Key.CYCLIC_PREFIX,
            "fftlen",
            Key.FFT_SIZE,
            "fftlength",
            Key.FFT_SIZE,
            "cplen",
            Key.CYCLIC_PREFIX,
            "cplength",
            Key.CYCLIC_PREFIX,
            "nfft",
            Key.FFT_SIZE);

    private final Map<Key, JsonNode> values;
    private final int fftSize;

    private OfdmSection(JsonNode section) {
        if (!section.isObject()) {
            throw new IllegalArgumentException("ofdm must hold keys with values, such as fft_size and cyclic_prefix");
        }
        values = Keys.valuesIn(section, Key.class, HINTS);
        fftSize = required(Key.FFT_SIZE);
        if (fftSize < OfdmLayout.MIN_FFT_SIZE || fftSize > OfdmLayout.MAX_FFT_SIZE) {
            throw new IllegalArgumentException("fft_size must be from " + OfdmLayout.MIN_FFT_SIZE + " to "
                    + OfdmLayout.MAX_FFT_SIZE + ", but is " + fftSize);
        }
    }

    public static OfdmLayout parse(JsonNode section, Link link) {
        return new OfdmSection(section).layout(link);
    }

    /** Writes the section with all defaults filled in. */
    public static ObjectNode toDocument(OfdmLayout layout) {
        ObjectNode section = JsonNodeFactory.instance
                .objectNode()
                .put(Keys.text(Key.FFT_SIZE), layout.fftSize())
                .put(Keys.text(Key.CYCLIC_PREFIX), layout.prefix())
                .put(Keys.text(Key.FIRST_CYCLIC_PREFIX), layout.firstPrefix())
                .put(Keys.text(Key.FIRST_PREFIX_PERIOD), layout.firstPrefixPeriod())
                .put(Keys.text(Key.PREAMBLE_SYMBOLS), layout.preambleSymbols())
                .put(Keys.text(Key.FRAME_SYMBOLS), layout.frameSymbols());
        layout.pilots().forEach(section.putArray(Keys.text(Key.PILOT_SUBCARRIERS))::add);
        layout.trainingSymbols().forEach(section.putArray(Keys.text(Key.TRAINING_SYMBOLS))::add);
        return section;
    }

    private OfdmLayout layout(Link link) {
        int prefix = required(Key.CYCLIC_PREFIX);
        int preamble = integer(Key.PREAMBLE_SYMBOLS, OfdmLayout.usualPreambleSymbols(link.subcarriers()));
        List<Integer> training = training(link.trainingLength(), preamble);
        return new OfdmLayout(
                fftSize,
                prefix,
                integer(Key.FIRST_CYCLIC_PREFIX, prefix),
                integer(Key.FIRST_PREFIX_PERIOD, OfdmLayout.MAX_FRAME_SYMBOLS),
                pilots(link.subcarriers()),
                preamble,
                training,
                integer(Key.FRAME_SYMBOLS, training.get(training.size() - 1) + 1));
    }

    private List<Integer> training(int slots, int preamble) {
        if (values.containsKey(Key.TRAINING_SYMBOLS)) {
            refuseBeside(Key.TRAINING_SYMBOLS, Key.TRAINING_START);
            return sized(Key.TRAINING_SYMBOLS, slots, "training_length");
        }
        int start = integer(Key.TRAINING_START, preamble);
        return IntStream.range(0, slots).mapToObj(slot -> start + slot).toList();
    }

    private List<Integer> pilots(int count) {
        Set<Integer> unused =
                list(Key.UNUSED_SUBCARRIERS).stream().map(this::signed).collect(Collectors.toSet());
        if (!values.containsKey(Key.PILOT_SUBCARRIERS)) {
            return grid(count, unused);
        }
        refuseBeside(Key.PILOT_SUBCARRIERS, Key.PILOT_SPACING);
        refuseBeside(Key.PILOT_SUBCARRIERS, Key.FIRST_PILOT);
        List<Integer> pilots = sized(Key.PILOT_SUBCARRIERS, count, "subcarriers").stream()
                .map(this::signed)
                .toList();
        pilots.stream().filter(unused::contains).findFirst().ifPresent(pilot -> {
            throw new IllegalArgumentException("subcarrier " + pilot + " is both a pilot and unused");
        });
        return pilots;
    }

    /**
     * Returns evenly spaced pilots that skip unused subcarriers. Without {@code first_pilot}, the grid is offset by
     * half a spacing from DC, and the points nearest to DC are used.
     */
    private List<Integer> grid(int count, Set<Integer> unused) {
        int spacing = integer(Key.PILOT_SPACING, Math.max(fftSize / count, 1));
        if (spacing < 1) {
            throw new IllegalArgumentException("pilot_spacing must be at least 1, but is " + spacing);
        }
        int first = signed(integer(Key.FIRST_PILOT, Math.min(spacing, fftSize) / 2));
        List<Integer> points = IntStream.rangeClosed(-(fftSize / 2), (fftSize - 1) / 2)
                .filter(point -> (point - first) % spacing == 0 && !unused.contains(point))
                .boxed()
                .toList();
        int below = (int) points.stream().filter(point -> point < first).count();
        int from = values.containsKey(Key.FIRST_PILOT)
                ? below
                : Math.max(Math.min(below - count / 2, points.size() - count), 0);
        if (from + count > points.size()) {
            throw new IllegalArgumentException("with pilot_spacing " + spacing + ", fft_size " + fftSize
                    + " has room for " + (points.size() - from) + " pilots, but subcarriers is " + count);
        }
        return points.subList(from, from + count);
    }

    /** Converts an FFT bin to a signed subcarrier number. The upper half of the bins lies below DC. */
    private int signed(int subcarrier) {
        if (subcarrier < -(fftSize / 2) || subcarrier >= fftSize) {
            throw new IllegalArgumentException("subcarrier " + subcarrier + " lies outside fft_size " + fftSize);
        }
        return subcarrier > (fftSize - 1) / 2 ? subcarrier - fftSize : subcarrier;
    }

    private List<Integer> sized(Key key, int size, String sizeKey) {
        List<Integer> entries = list(key);
        if (entries.size() != size) {
            throw new IllegalArgumentException(
                    Keys.text(key) + " has " + entries.size() + " entries, but " + sizeKey + " is " + size);
        }
        return entries;
    }

    private List<Integer> list(Key key) {
        return Fields.integersAndRanges(Keys.text(key), values.getOrDefault(key, JsonNodeFactory.instance.arrayNode()));
    }

    private void refuseBeside(Key given, Key other) {
        if (values.containsKey(other)) {
            throw new IllegalArgumentException("give " + Keys.text(given) + " or " + Keys.text(other) + ", not both");
        }
    }

    private int required(Key key) {
        if (!values.containsKey(key)) {
            throw new IllegalArgumentException("ofdm lacks " + Keys.text(key));
        }
        return integer(key, 0);
    }

    private int integer(Key key, int fallback) {
        JsonNode value = values.get(key);
        return value == null ? fallback : Fields.integer(Keys.text(key), value);
    }
}
