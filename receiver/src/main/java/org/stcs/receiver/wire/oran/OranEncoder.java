package org.stcs.receiver.wire.oran;

import static org.stcs.receiver.wire.oran.OranMessage.BLOCK_VALUES;
import static org.stcs.receiver.wire.oran.OranMessage.MAX_EXPONENT;

import java.io.IOException;
import java.util.Objects;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.PacketWriter;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;

/** Sends each slot as one symbol, in as many messages of one section as its resource blocks need. */
final class OranEncoder implements Encoder {

    private static final int USUAL_BITS = 14;
    private static final int MAX_SECTION_BLOCKS = 255;
    private static final int STREAMS = 1 << 16;

    private final OranOptions options;
    private final Output output;
    private final PacketWriter packet = new PacketWriter();
    private final SampleType type;
    private final boolean dynamic;
    private final int numerology;
    private final PilotGrid pilots;
    private final int headerBytes;
    private final int blocksPerMessage;
    private final float[] grid;
    private final byte[] sequences = new byte[STREAMS];

    OranEncoder(WireSetup setup, OranOptions options, Output output) {
        this.options = options;
        this.output = output;
        type = Objects.requireNonNullElse(options.type(), SampleType.blockFloat(USUAL_BITS));
        dynamic = Boolean.TRUE.equals(options.dynamic());
        numerology = Math.max(options.numerology(), 0);
        pilots = options.pilots();
        headerBytes =
                OranMessage.HEADER_BYTES + OranMessage.SECTION_BYTES + (dynamic ? OranMessage.COMPRESSION_BYTES : 0);
        int blockBytes = OranMessage.blockBytes(type);
        int bytes = setup.integer(
                WireSetup.DATAGRAM_SIZE, PacketWriter.USUAL_BYTES, headerBytes + blockBytes, PacketWriter.MAX_BYTES);
        blocksPerMessage = Math.min((bytes - headerBytes) / blockBytes, MAX_SECTION_BLOCKS);
        grid = new float[BLOCK_VALUES * (pilots.lastBlockSent() + 1)];
    }

    @Override
    public void put(int stream, long slot, float[] samples) throws IOException {
        if (stream < 0 || stream >= STREAMS) {
            throw new IllegalArgumentException(
                    "--format oran needs a stream id below 65536; give one with --stream-id");
        }
        int zero = pilots.zeroWhenSending();
        for (int pilot = 0; 2 * pilot < samples.length; pilot++) {
            System.arraycopy(samples, 2 * pilot, grid, 2 * (zero + pilots.position(pilot)), 2);
        }
        int end = grid.length / BLOCK_VALUES;
        for (int first = pilots.firstBlockSent(); first < end; first += blocksPerMessage) {
            int blocks = Math.min(end - first, blocksPerMessage);
            writeHeaders(stream, options.training().symbolOf(slot), first, blocks);
            for (int block = first; block < first + blocks; block++) {
                writeBlock(BLOCK_VALUES * block);
            }
            output.send(packet.finish(), first + blocks == end ? 1 : 0);
        }
    }

    @Override
    public long clippedValues() {
        return packet.clippedValues();
    }

    private void writeHeaders(int stream, long symbol, int first, int blocks) {
        long slot = symbol / OranMessage.SYMBOLS;
        long subframe = slot >> numerology;
        packet.begin().field(4, OranMessage.REVISION).field(12, 0);
        packet.field(16, headerBytes - OranMessage.COMMON_BYTES + blocks * OranMessage.blockBytes(type));
        packet.field(16, stream).field(8, sequences[stream]++).field(1, 1).field(7, 0);
        packet.field(1, Boolean.TRUE.equals(options.downlink()) ? 1 : 0)
                .field(3, 1)
                .field(4, 0)
                .field(8, subframe / OranMessage.SUBFRAMES);
        packet.field(4, subframe % OranMessage.SUBFRAMES).field(6, slot - (subframe << numerology));
        packet.field(6, symbol % OranMessage.SYMBOLS);
        packet.field(12, 1).field(2, 0).field(10, first).field(8, blocks);
        if (dynamic) {
            packet.field(4, type.bits())
                    .field(4, type.kind() == SampleType.Kind.BLOCK_FLOAT ? 1 : 0)
                    .field(8, 0);
        }
    }

    private void writeBlock(int from) {
        if (type.kind() == SampleType.Kind.INTEGER) {
            for (int at = from; at < from + BLOCK_VALUES; at++) {
                packet.value(type, grid[at], false);
            }
            return;
        }
        float peak = 0;
        for (int at = from; at < from + BLOCK_VALUES; at++) {
            peak = Math.max(peak, Math.abs(grid[at]));
        }
        int exponent = 0;
        float step = OranMessage.BLOCK_FLOAT_STEP;
        for (; exponent < MAX_EXPONENT && Math.round(peak / step) >= 1 << (type.bits() - 1); exponent++) {
            step *= 2;
        }
        packet.field(8, exponent);
        for (int at = from; at < from + BLOCK_VALUES; at++) {
            packet.field(type.bits(), packet.quantise(grid[at] / step, type.bits()));
        }
    }
}
