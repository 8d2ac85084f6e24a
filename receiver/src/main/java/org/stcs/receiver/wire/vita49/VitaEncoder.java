package org.stcs.receiver.wire.vita49;

import java.io.IOException;
import java.util.Objects;
import org.agrona.collections.Long2LongHashMap;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.StreamEncoder;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * Writes DIFI's signal data and context packets. Time starts at 0 with slot 0, and every context packet is stamped 0, so
 * that a receiver which joins late still knows where blocks begin.
 */
final class VitaEncoder extends StreamEncoder {
    private static final int HEADER_WORDS = 7;
    private static final int CONTEXT_WORDS = 27;

    private static final int DATA_PER_CONTEXT = 256;
    private static final int DIFI_OUI = 0x6A621E;
    private static final int DIFI_INDICATORS = 0x7BB98000;
    private static final int CONTEXT_CHANGED = 1 << 31;
    private static final int DIFI_REFERENCE_POINT = 100;
    private static final int OTHER_TIME = 3;
    private static final int NOMINAL_SLOTS_PER_SECOND = 14_000;
    private static final int NOMINAL_SUBCARRIER_HERTZ = 15_000;

    private final SampleType type;
    private final boolean littleEndian;
    private final int rate;
    private final Output output;
    private final Long2LongHashMap sent = new Long2LongHashMap(0);

    private VitaEncoder(WireSetup setup, VitaOptions options, SampleType type, int samples, Output output) {
        super(setup, 2 * samples);
        this.type = type;
        this.output = output;
        littleEndian = options.littleEndian();
        OfdmLayout ofdm = setup.ofdm();
        int nominal = ofdm == null
                ? NOMINAL_SLOTS_PER_SECOND * setup.link().slotSize()
                : NOMINAL_SUBCARRIER_HERTZ * ofdm.fftSize();
        rate = options.rate() > 0 ? options.rate() : nominal;
    }

    static VitaEncoder of(WireSetup setup, VitaOptions options, Output output) {
        SampleType type = Objects.requireNonNullElse(options.type(), SampleType.INT16);
        // Three bytes are kept for the padding to a whole word.
        int overhead = Integer.BYTES * HEADER_WORDS + (2 * type.bits() % Integer.SIZE == 0 ? 0 : 3);
        int samples = setup.samplesPerDatagram(overhead, 2 * type.bits());
        boolean slotwise = setup.ofdm() == null
                && setup.text(WireSetup.DATAGRAM_SIZE).isEmpty()
                && setup.text(WireSetup.SLOTS_PER_DATAGRAM).isEmpty();
        return new VitaEncoder(
                setup, options, type, slotwise ? Math.min(samples, setup.link().slotSize()) : samples, output);
    }

    @Override
    public void flush() throws IOException {
        cut();
    }

    @Override
    protected void send(int id, long position, float[] values, int count, int slotsEnded) throws IOException {
        long number = sent.get(id);
        sent.put(id, number + 1);
        if (number % DATA_PER_CONTEXT == 0) {
            sendContext(id, number / DATA_PER_CONTEXT);
        }
        int padBits = Math.floorMod(-count * type.bits(), Integer.SIZE);
        begin(VitaPacket.DATA, number, HEADER_WORDS + (count * type.bits() + padBits) / Integer.SIZE, id, padBits);
        long sample = position / 2;
        packet.field(32, sample / rate).field64(Math.round((double) (sample % rate) * 1e12 / rate));
        for (int i = 0; i < count; i++) {
            packet.value(type, values[i], littleEndian);
        }
        output.send(packet.field(padBits, 0).finish(), slotsEnded);
    }

    private void sendContext(int id, long number) throws IOException {
        long fixedPointRate = (long) rate << VitaContext.RATE_FRACTION_BITS;
        begin(VitaPacket.CONTEXT, number, CONTEXT_WORDS, id, 0);
        packet.field(32, 0).field64(0);
        packet.field(32, DIFI_INDICATORS | (number == 0 ? CONTEXT_CHANGED : 0)).field(32, DIFI_REFERENCE_POINT);
        // The bandwidth; then the IF, the RF and the band's offset; then the reference level and the gain.
        packet.field64(fixedPointRate).field64(0).field64(0).field64(0).field64(0);
        // The rate; then the timestamp's adjustment; then its calibration time and the state.
        packet.field64(fixedPointRate).field64(0).field64(0);
        output.send(packet.field(32, VitaContext.formatWord(type)).field(32, 0).finish(), 0);
    }

    /** Writes the header's words up to the timestamp. */
    private void begin(int packetType, long number, int words, int id, int padBits) {
        int context = packetType == VitaPacket.CONTEXT ? 1 : 0;
        packet.begin().field(4, packetType).field(1, 1).field(3, context);
        packet.field(2, OTHER_TIME)
                .field(2, VitaPacket.PICOSECONDS)
                .field(4, number)
                .field(16, words);
        packet.field(32, id).field(5, padBits).field(27, DIFI_OUI).field(32, context);
    }
}
