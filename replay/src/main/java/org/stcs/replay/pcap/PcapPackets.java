package org.stcs.replay.pcap;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import org.stcs.replay.file.InputFile;

/**
 * Reads the classic pcap format, which is in the byte order of the machine that wrote it.
 *
 * <pre>
 *   file:   | magic | version | 8 unused | snap length | link type | records
 *   record: | seconds | fraction | captured length | original length | packet
 * </pre>
 */
final class PcapPackets extends Packets {
    private static final int MICROSECONDS = 0xA1B2C3D4;
    private static final int NANOSECONDS = 0xA1B23C4D;

    /** Some routers still write this variant, whose records have 8 bytes more. */
    private static final int MODIFIED = 0xA1B2CD34;

    private static final Set<Integer> MAGICS = Set.of(MICROSECONDS, NANOSECONDS, MODIFIED);
    private static final int HEADER_BYTES = 24;
    private static final int LINK_TYPE = 20;

    private final int nanosPerTick;
    private final int recordHeaderBytes;

    PcapPackets(InputFile file) throws IOException {
        super(file);
        file.checkHolds(0, HEADER_BYTES);
        order = MAGICS.contains((int) unsigned32(0)) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int magic = (int) unsigned32(0);
        nanosPerTick = magic == NANOSECONDS ? 1 : 1000;
        recordHeaderBytes = magic == MODIFIED ? 24 : 16;
        // The upper 16 bits describe a frame check sequence. They can be ignored, because the lengths inside a packet
        // exclude it.
        linkType = (int) unsigned32(LINK_TYPE) & 0xFFFF;
        position = HEADER_BYTES;
    }

    static boolean recognises(InputFile file) throws IOException {
        int magic =
                file.size() < Integer.BYTES ? 0 : file.read(0, Integer.BYTES).getInt();
        return MAGICS.contains(magic) || MAGICS.contains(Integer.reverseBytes(magic));
    }

    @Override
    String formatName() {
        return "pcap";
    }

    @Override
    boolean readRecord() throws IOException {
        if (!holds(recordHeaderBytes)) {
            return false;
        }
        nanos = unsigned32(0) * NANOS_PER_SECOND + unsigned32(4) * nanosPerTick;
        if (!take(recordHeaderBytes, unsigned32(8), unsigned32(12), MAX_PACKET_BYTES)) {
            return false;
        }
        position += recordHeaderBytes + bytes.limit();
        return true;
    }
}
