package org.stcs.replay.pcap;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.stcs.receiver.wire.sender.Address;

/** Extracts the UDP datagrams and eCPRI frames from a capture's packets, and skips everything else. */
final class Datagrams {
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int RAW = 101;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int ECPRI = 0xAEFE;
    private static final int TAG_BYTES = 4;
    private static final int ECPRI_HEADER_BYTES = 4;
    private static final int UDP_HEADER_BYTES = 8;
    private static final int MAX_PAYLOAD_BYTES = 0xFFFF;

    final Packets packets;
    final Fragments fragments = new Fragments();

    final Address source = new Address();
    final Address destination = new Address();

    /** Whether all of the datagram was captured. If not, it has a destination but no payload. */
    boolean whole;

    /** The last unsupported link type that was seen, or -1. */
    int unknownLinkType = -1;

    private final IpPacket ip = new IpPacket();
    private final UnsafeBuffer payload = new UnsafeBuffer();

    Datagrams(Packets packets) {
        this.packets = packets;
    }

    boolean next() throws IOException {
        while (packets.next()) {
            if (readFrame(packets.bytes)) {
                return true;
            }
        }
        return false;
    }

    DirectBuffer payload() {
        return payload;
    }

    private boolean readFrame(ByteBuffer frame) {
        return switch (packets.linkType) {
            case ETHERNET -> readTyped(frame, 12, 14);
            case LINUX_COOKED -> readTyped(frame, 14, 16);
            case LINUX_COOKED_2 -> readTyped(frame, 0, 20);
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> readIp(frame, Integer.BYTES);
            case RAW, RAW_IPV4, RAW_IPV6 -> readIp(frame, 0);
            default -> {
                unknownLinkType = packets.linkType;
                yield false;
            }
        };
    }

    private boolean readTyped(ByteBuffer frame, int typeAt, int headerBytes) {
        int at = headerBytes;
        int type = at + TAG_BYTES > frame.limit() ? 0 : frame.getChar(typeAt);
        while ((type == 0x8100 || type == 0x88A8 || type == 0x9100) && at + 2 * TAG_BYTES <= frame.limit()) {
            type = frame.getChar(at + Short.BYTES);
            at += TAG_BYTES;
        }
        if (type != ECPRI) {
            return (type == IPV4 || type == IPV6) && readIp(frame, at);
        }
        // A Linux cooked header (SLL) does not keep the destination address.
        destination.setEthernet(packets.linkType == ETHERNET ? frame.getLong(0) >>> Short.SIZE : 0);
        // Ethernet and SLL have the source address at byte 6, and SLL2 at byte 12.
        source.setEthernet(frame.getLong(packets.linkType == LINUX_COOKED_2 ? 12 : 6) >>> Short.SIZE);
        whole = at + ECPRI_HEADER_BYTES + frame.getChar(at + Short.BYTES) <= frame.limit() || !packets.truncated;
        payload.wrap(frame, at, whole ? Math.min(frame.limit() - at, MAX_PAYLOAD_BYTES) : 0);
        return true;
    }

    private boolean readIp(ByteBuffer frame, int at) {
        if (!ip.read(frame, at)) {
            return false;
        }
        if (ip.isFragment() && ip.end <= frame.limit()) {
            ByteBuffer datagram = fragments.add(ip, frame);
            return datagram != null && readUdp(datagram, 0, datagram.limit());
        }
        return ip.fragmentOffset == 0 && readUdp(frame, ip.start, Math.min(ip.end, frame.limit()));
    }

    private boolean readUdp(ByteBuffer bytes, int start, int end) {
        int length = end - start < UDP_HEADER_BYTES ? 0 : bytes.getChar(start + 4);
        if (length < UDP_HEADER_BYTES) {
            return false;
        }
        source.setUdp(ip.identity[0], ip.identity[1], bytes.getChar(start));
        destination.setUdp(ip.identity[2], ip.identity[3], bytes.getChar(start + 2));
        whole = length <= end - start;
        payload.wrap(bytes, start + UDP_HEADER_BYTES, whole ? length - UDP_HEADER_BYTES : 0);
        return true;
    }
}
