package org.stcs.replay.pcap;

import java.nio.ByteBuffer;
import org.stcs.receiver.wire.sender.Address;

/** The decoded header of an IPv4 or IPv6 packet. One instance is reused for all packets. */
final class IpPacket {
    static final int UDP = 17;

    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV6_HEADER_BYTES = 40;
    private static final int EXTENSION_UNIT = 8;
    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int DESTINATION_OPTIONS = 60;

    /**
     * The reassembly key: the source and destination addresses, each as two words as in {@link Address}, and the
     * fragment id.
     */
    final long[] identity = new long[5];

    /** Where the payload lies in the frame. It may end beyond what was captured. */
    int start;

    int end;
    int fragmentOffset;
    boolean moreFragments;

    /** Decodes the header at this offset, and returns whether the packet carries UDP. */
    boolean read(ByteBuffer frame, int at) {
        if (frame.limit() - at < IPV4_HEADER_BYTES) {
            return false;
        }
        int version = (frame.get(at) & 0xFF) >>> 4;
        return (version == 4 ? readVersion4(frame, at) : version == 6 && readVersion6(frame, at))
                && start <= Math.min(end, frame.limit());
    }

    boolean isFragment() {
        return moreFragments || fragmentOffset > 0;
    }

    private boolean readVersion4(ByteBuffer frame, int at) {
        start = at + Integer.BYTES * (frame.get(at) & 0xF);
        end = at + frame.getChar(at + 2);
        moreFragments = (frame.getChar(at + 6) & 0x2000) != 0;
        fragmentOffset = Fragments.UNIT * (frame.getChar(at + 6) & 0x1FFF);
        for (int side = 0; side < 2; side++) {
            identity[2 * side] = 0;
            identity[2 * side + 1] = Address.mapped(frame.getInt(at + 12 + 4 * side));
        }
        identity[4] = frame.getChar(at + 4);
        return frame.get(at + 9) == UDP && start >= at + IPV4_HEADER_BYTES;
    }

    private boolean readVersion6(ByteBuffer frame, int at) {
        start = at + IPV6_HEADER_BYTES;
        if (start > frame.limit()) {
            return false;
        }
        end = start + frame.getChar(at + 4);
        moreFragments = false;
        fragmentOffset = 0;
        for (int word = 0; word < 4; word++) {
            identity[word] = frame.getLong(at + 8 + Long.BYTES * word);
        }
        int next = frame.get(at + 6);
        while ((next == HOP_BY_HOP || next == ROUTING || next == FRAGMENT || next == DESTINATION_OPTIONS)
                && !isFragment()
                && start + EXTENSION_UNIT <= frame.limit()) {
            boolean fragment = next == FRAGMENT;
            if (fragment) {
                moreFragments = (frame.getChar(start + 2) & 1) != 0;
                fragmentOffset = frame.getChar(start + 2) & -Fragments.UNIT;
                identity[4] = frame.getInt(start + 4);
            }
            next = frame.get(start);
            start += EXTENSION_UNIT * (fragment ? 1 : 1 + (frame.get(start + 1) & 0xFF));
        }
        return next == UDP;
    }
}
