package org.stcs.receiver.wire.codec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.ofdm.OfdmLayout;

/**
 * What a decoder or an encoder is made from. A wrong option is an {@link IllegalArgumentException} that names its flag.
 *
 * @param options by the names of their flags, without the leading hyphens
 * @param ofdm null unless the samples are time-domain IQ
 */
public record WireSetup(
        Link link, Map<String, String> options, @Nullable OfdmLayout ofdm) {
    public static final String HEADER = "header";
    public static final String SAMPLE_TYPE = "sample-type";
    public static final String BYTE_ORDER = "byte-order";
    public static final String SAMPLE_RATE = "sample-rate";
    public static final String ORIGIN = "origin";
    public static final String NUMEROLOGY = "numerology";
    public static final String PILOT_GRID = "pilot-grid";
    public static final String TRAINING_SYMBOLS = "training-symbols";
    public static final String TRAINING_SLOTS = "training-slots";
    public static final String DIRECTION = "direction";

    /** The values of {@link #DIRECTION}. */
    public static final String UPLINK = "uplink";

    public static final String DOWNLINK = "downlink";
    public static final String DATAGRAM_SIZE = "datagram-size";
    public static final String SLOTS_PER_DATAGRAM = "slots-per-datagram";

    public WireSetup {
        if (ofdm != null && link.receiveAntennas() > 1) {
            throw new IllegalArgumentException("time-domain IQ carries one receive antenna, but the link has "
                    + link.receiveAntennas() + "; send slots, and leave out the link's ofdm section");
        }
        if (ofdm != null
                && (ofdm.pilots().size() != link.subcarriers()
                        || ofdm.trainingSymbols().size() != link.trainingLength())) {
            throw new IllegalArgumentException(
                    "the OFDM frames have " + ofdm.pilots().size() + " pilots and "
                            + ofdm.trainingSymbols().size() + " training symbols, which the link's sizes must match");
        }
    }

    /** Makes the stage that turns a plain stream of samples into slots. */
    public ValueSink newSink(SlotHandler slots, Findings findings, ByteOrderAdvice cure) {
        if (ofdm == null) {
            return new SlotCutter(link.slotSize(), slots);
        }
        Resequencer stage = new Resequencer(ofdm, link.conjugatesSamples(), cure, slots, findings);
        findings.watch(stage);
        return stage;
    }

    /** The sample type that the user gave, if any. Its name must match the pattern. */
    public Optional<SampleType> sampleType(String expected, String pattern) {
        return text(SAMPLE_TYPE)
                .map(name -> SampleType.named(name)
                        .filter(type -> name.matches(pattern))
                        .orElseThrow(() -> wrong(SAMPLE_TYPE, expected)));
    }

    /** How many complex samples a sender puts in a datagram, by either of the two options that can say so. */
    public int samplesPerDatagram(int headerBytes, int sampleBits) {
        if (text(SLOTS_PER_DATAGRAM).isEmpty()) {
            int least = headerBytes + Long.BYTES;
            return (integer(DATAGRAM_SIZE, PacketWriter.USUAL_BYTES, least, PacketWriter.MAX_BYTES) - headerBytes)
                    * Byte.SIZE
                    / sampleBits;
        }
        if (ofdm != null || text(DATAGRAM_SIZE).isPresent()) {
            throw new IllegalArgumentException(
                    "--slots-per-datagram goes with neither --datagram-size nor time-domain IQ");
        }
        int most = (PacketWriter.MAX_BYTES - headerBytes) * Byte.SIZE / sampleBits / link.slotSize();
        return integer(SLOTS_PER_DATAGRAM, 1, 1, most) * link.slotSize();
    }

    public Optional<String> text(String option) {
        return Optional.ofNullable(options.get(option));
    }

    /** Returns an option's value, which must be one of the known words. The first of them is the default. */
    public String choice(String option, String... known) {
        String given = options.getOrDefault(option, known[0]);
        if (!List.of(known).contains(given)) {
            throw wrong(option, String.join(" or ", known));
        }
        return given;
    }

    /** Returns an option's whole number, which may be written with an exponent, as in {@code 7.68e6}. */
    public int integer(String option, int fallback, int low, int high) {
        String given = options.get(option);
        if (given == null) {
            return fallback;
        }
        double value = given.matches("\\d{1,9}(\\.\\d{1,9})?(e\\+?\\d{1,2})?") ? Double.parseDouble(given) : Double.NaN;
        if (!(value >= low && value <= high)) {
            throw wrong(option, "from " + low + " to " + high);
        }
        if (value != Math.rint(value)) {
            throw wrong(option, "a whole number");
        }
        return (int) value;
    }

    public IllegalArgumentException wrong(String option, String expected) {
        return new IllegalArgumentException(
                "--" + option + " must be " + expected + ", but is '" + options.get(option) + "'");
    }
}
