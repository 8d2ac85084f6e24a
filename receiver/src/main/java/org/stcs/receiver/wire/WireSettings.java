package org.stcs.receiver.wire;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.SlotHandler;
import org.stcs.receiver.wire.codec.WireFormat;
import org.stcs.receiver.wire.codec.WireSetup;
import org.stcs.receiver.wire.gnuradio.GnuRadioFormat;
import org.stcs.receiver.wire.oran.OranFormat;
import org.stcs.receiver.wire.sender.SenderFilter;
import org.stcs.receiver.wire.vita49.Vita49Format;

/**
 * A wire format with its options, as the command line gives them and a journal keeps them. An invalid option throws an
 * {@link IllegalArgumentException} that names the flag.
 *
 * @param ofdm null unless the samples are time-domain IQ
 */
public record WireSettings(
        String format,
        Map<String, String> options,
        @Nullable OfdmLayout ofdm) {
    /** Formats are tried in this order, so those with the most distinctive headers come first. */
    private static final List<WireFormat> FORMATS =
            List.of(new NativeFormat(), new OranFormat(), new Vita49Format(), new GnuRadioFormat());

    public static final WireSettings NATIVE = new WireSettings("native", Map.of());

    public WireSettings {
        options = Map.copyOf(options);
        for (String option : options.keySet()) {
            if (!named(format).options().contains(option)) {
                throw new IllegalArgumentException("--" + option + " does not apply to --format " + format);
            }
        }
        ofdm = named(format).carriesIq() ? ofdm : null;
    }

    public WireSettings(String format, Map<String, String> options) {
        this(format, options, null);
    }

    /** Whether the format can carry time-domain IQ. */
    public boolean carriesIq() {
        return named(format).carriesIq();
    }

    /** These settings for a link with OFDM frames. A format that carries nothing but slots ignores the layout. */
    public WireSettings withOfdm(@Nullable OfdmLayout layout) {
        return new WireSettings(format, options, layout);
    }

    /** The name of the format that this datagram looks like. */
    public static Optional<String> recognise(DirectBuffer bytes, int length) {
        return FORMATS.stream()
                .filter(candidate -> candidate.recognises(bytes, length))
                .map(WireFormat::name)
                .findFirst();
    }

    /** The direction of an O-RAN datagram of IQ data: {@code uplink}, {@code downlink} or {@code random access}. */
    public static Optional<String> direction(DirectBuffer bytes, int length) {
        return OranFormat.direction(bytes, length);
    }

    /** Checks that the options' values suit the link, and returns these settings. */
    public WireSettings checked(Link link) {
        decoder(link, (stream, slot, nanos, samples, offset) -> {}, new Findings(new Counters()));
        return this;
    }

    /**
     * Returns the link to estimate: the given one, with its subcarrier positions set where the format defines them.
     *
     * @param positionsFromOfdm whether the link's positions came only from its {@code ofdm} section
     */
    public Link positioned(Link link, boolean positionsFromOfdm) {
        return named(format).positioned(new WireSetup(link, options, ofdm), positionsFromOfdm);
    }

    public Decoder decoder(Link link, SlotHandler slots, Findings findings) {
        return named(format).decoder(new WireSetup(link, options, ofdm), slots, findings);
    }

    /** Makes a decoder that takes datagrams from any number of sources, and uses only one source for each stream. */
    public SenderFilter senderFilter(Link link, AssemblyRules rules, SlotHandler slots, Findings findings) {
        return new SenderFilter(decoder(link, slots, findings), rules, ofdm != null, findings);
    }

    public Encoder encoder(Link link, Encoder.Output output) {
        return named(format).encoder(new WireSetup(link, options, ofdm), output);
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
