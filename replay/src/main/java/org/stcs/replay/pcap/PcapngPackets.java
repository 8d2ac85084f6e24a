package org.stcs.replay.pcap;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.stcs.replay.file.InputFile;

/**
 * Reads pcapng, the format of Wireshark. Each section has its own byte order, and each interface its own link type and
 * time resolution.
 *
 * <pre>
 *   block:     | type | length | body | length again
 *   interface: | link type | unused | snap length | options
 *   packet:    | interface | ticks, high | ticks, low | captured length | original length | packet | options
 * </pre>
 */
final class PcapngPackets extends Packets {
    private static final String SECTION = "\n\r\r\n";
    private static final int SECTION_TYPE = 0x0A0D0D0A;
    private static final int MAJOR_VERSION = 1;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int RESOLUTION_OPTION = 9;
    private static final int OFFSET_OPTION = 14;
    private static final int FRAME_BYTES = 12;
    private static final int MAX_INTERFACES = 4096;

    private record Interface(int linkType, long snapLength, long ticksPerSecond, long offsetSeconds) {}

    private final List<Interface> interfaces = new ArrayList<>();

    PcapngPackets(InputFile file) {
        super(file);
    }

    static boolean recognises(InputFile file) throws IOException {
        return file.has(0, SECTION);
    }

    @Override
    String formatName() {
        return "pcapng";
    }

    @Override
    boolean readRecord() throws IOException {
        if (!holds(FRAME_BYTES)) {
            return false;
        }
        int type = (int) unsigned32(0);
        if (type == SECTION_TYPE && !beginSection()) {
            return damaged("an unknown byte order");
        }
        long length = unsigned32(4);
        if (length < leastLength(type) || length % Integer.BYTES != 0) {
            return damaged("a length of " + length);
        }
        if (!holds(length)) {
            return false;
        }
        if (type == SECTION_TYPE && unsigned16(12) != MAJOR_VERSION) {
            return damaged("version " + unsigned16(12) + " of pcapng, where only " + MAJOR_VERSION + " is known");
        }
        boolean packet =
                switch (type) {
                    case INTERFACE -> addInterface(length);
                    case ENHANCED_PACKET -> readPacket(unsigned32(8), length);
                    case OBSOLETE_PACKET -> readPacket(unsigned16(8), length);
                    case SIMPLE_PACKET -> readSimplePacket(length);
                    default -> false;
                };
        if (unsigned32(length - Integer.BYTES) != length) {
            return damaged("two different lengths");
        }
        position += length;
        return packet;
    }

    private static int leastLength(int type) {
        return switch (type) {
            case SECTION_TYPE -> 28;
            case INTERFACE -> 20;
            case ENHANCED_PACKET, OBSOLETE_PACKET -> 32;
            case SIMPLE_PACKET -> 16;
            default -> FRAME_BYTES;
        };
    }

    private boolean beginSection() throws IOException {
        interfaces.clear();
        boolean big = file.has(position + 8, "\u001a+<M");
        order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return big || file.has(position + 8, "M<+\u001a");
    }

    private boolean addInterface(long length) throws IOException {
        double ticksPerSecond = 1e6;
        long offsetSeconds = 0;
        for (long at = 16; at + 2 * Integer.BYTES < length; at += Integer.BYTES + ((unsigned16(at + 2) + 3) & -4)) {
            if (unsigned16(at) == RESOLUTION_OPTION) {
                int code = file.read(position + at + Integer.BYTES, 1).get();
                ticksPerSecond = Math.pow(code < 0 ? 2 : 10, code & 0x7F);
            } else if (unsigned16(at) == OFFSET_OPTION) {
                offsetSeconds = file.read(position + at + Integer.BYTES, Long.BYTES)
                        .order(order)
                        .getLong();
            }
        }
        if (interfaces.size() == MAX_INTERFACES) {
            return damaged("one interface more than the limit of " + MAX_INTERFACES);
        }
        interfaces.add(new Interface(unsigned16(8), unsigned32(12), (long) ticksPerSecond, offsetSeconds));
        return false;
    }

    private boolean readPacket(long index, long length) throws IOException {
        if (index >= interfaces.size()) {
            return damaged("interface " + index + ", of which nothing was said");
        }
        Interface source = interfaces.get((int) index);
        long ticks = unsigned32(12) << Integer.SIZE | unsigned32(16);
        double fraction =
                (double) Long.remainderUnsigned(ticks, source.ticksPerSecond()) / (double) source.ticksPerSecond();
        nanos = (Long.divideUnsigned(ticks, source.ticksPerSecond()) + source.offsetSeconds()) * NANOS_PER_SECOND
                + Math.round(fraction * NANOS_PER_SECOND);
        linkType = source.linkType();
        return take(28, unsigned32(20), unsigned32(24), length - leastLength(ENHANCED_PACKET));
    }

    /** A simple packet block has no timestamp, so it keeps that of the previous packet. */
    private boolean readSimplePacket(long length) throws IOException {
        if (interfaces.isEmpty()) {
            return damaged("interface 0, of which nothing was said");
        }
        Interface source = interfaces.get(0);
        linkType = source.linkType();
        long captured = source.snapLength() == 0 ? unsigned32(8) : Math.min(unsigned32(8), source.snapLength());
        return take(FRAME_BYTES, captured, unsigned32(8), length - leastLength(SIMPLE_PACKET));
    }
}
