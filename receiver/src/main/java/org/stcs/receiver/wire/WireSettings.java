package org.stcs.receiver.wire;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * A wire format with its options, as the command line gives them and a journal keeps them. What is wrong with them is an
 * {@link IllegalArgumentException} that names the flag.
 */
public record WireSettings(String format, Map<String, String> options) {
    /** Those that are surest to recognise come first. */
    private static final List<WireFormat> FORMATS = List.of(new NativeFormat());

    public static final WireSettings NATIVE = new WireSettings("native", Map.of());

    public WireSettings {
        options = Map.copyOf(options);
        for (String option : options.keySet()) {
            if (!named(format).options().contains(option)) {
                throw new IllegalArgumentException("--" + option + " does not apply to --format " + format);
            }
        }
        named(format);
    }

    /** The name of the format that this datagram looks like. */
    public static Optional<String> recognise(DirectBuffer bytes, int length) {
        return FORMATS.stream()
                .filter(candidate -> candidate.recognises(bytes, length))
                .map(WireFormat::name)
                .findFirst();
    }

    /** Returns these settings, once the values of their options are known to suit the link. */
    public WireSettings checked(Link link) {
        decoder(link, (stream, slot, nanos, samples, offset) -> {}, new Findings(new Counters()));
        return this;
    }

    public Decoder decoder(Link link, SlotHandler slots, Findings findings) {
        return named(format).decoder(new WireSetup(link, options), slots, findings);
    }

    private static WireFormat named(String name) {
        return FORMATS.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--format must be "
                        + FORMATS.stream().map(WireFormat::name).collect(Collectors.joining(" or "))
                        + ", but is '" + name + "'"));
    }
}
