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
 * A wire format with its options, as the command line gives them and a journal keeps them. What is wrong with them is an
 * {@link IllegalArgumentException} that names the flag.
 *
 * @param ofdm null unless the samples are time-domain IQ
 */
public record WireSettings(
        String format,
        Map<String, String> options,
        @Nullable OfdmLayout ofdm) {
    /** Those that are surest to recognise come first. */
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

    /** Whether the format takes notice of OFDM frames. */
    public boolean carriesIq() {
        return named(format).carriesIq();
    }

    /** These settings for a link with OFDM frames. A format that carries nothing but slots takes no notice. */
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

    /** That of an O-RAN datagram of IQ data: {@code uplink}, {@code downlink} or {@code random access}. */
    public static Optional<String> direction(DirectBuffer bytes, int length) {
        return OranFormat.direction(bytes, length);
    }

    /** Returns these settings, once the values of their options are known to suit the link. */
    public WireSettings checked(Link link) {
        decoder(link, (stream, slot, nanos, samples, offset) -> {}, new Findings(new Counters()));
        return this;
    }

    /**
     * The link to estimate: this one, with the positions of its subcarriers where the format says what they are.
     *
     * @param positionsFromOfdm whether the link's are only those of its {@code ofdm} section
     */
    public Link positioned(Link link, boolean positionsFromOfdm) {
        return named(format).positioned(new WireSetup(link, options, ofdm), positionsFromOfdm);
    }

    public Decoder decoder(Link link, SlotHandler slots, Findings findings) {
        return named(format).decoder(new WireSetup(link, options, ofdm), slots, findings);
    }

    /** A decoder for datagrams of any number of sources, which keeps each stream to one. */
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
