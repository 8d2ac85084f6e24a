package org.stcs.replay.pcap;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reassembles UDP datagrams from IP fragments that arrive in any order. The IP id wraps within seconds, so fragments of
 * different datagrams can be combined by mistake. The UDP checksum detects that, and it is valid in a capture because
 * fragmented datagrams do not use checksum offload.
 */
final class Fragments {
    /** Offsets are multiples of this many bytes. */
    static final int UNIT = 8;

    private static final int MAX_PARTIALS = 64;
    private static final int MAX_DATAGRAM_BYTES = 0xFFFF;

    /** An incomplete datagram is discarded once this many fragments have followed its first. */
    private static final int MAX_AGE = 8192;

    private static final int UDP_CHECKSUM = 6;

    private static final class PartialDatagram {
        final long[] identity = new long[5];
        final ByteBuffer bytes = ByteBuffer.allocate(MAX_DATAGRAM_BYTES + 1);
        final BitSet units = new BitSet(MAX_DATAGRAM_BYTES / UNIT + 1);

        /** The datagram's length, or 0 until its last fragment has arrived. */
        int length;

        long firstFragment;
    }

    private final List<PartialDatagram> partials = new ArrayList<>();
    private long fragments;
    private long discarded;

    /**
     * Adds a fragment. Returns the completed datagram, starting at its UDP header, or null if there is none yet. The
     * buffer is valid until the next call.
     */
    @Nullable
    ByteBuffer add(IpPacket packet, ByteBuffer frame) {
        int from = packet.fragmentOffset;
        int to = from + packet.end - packet.start;
        if (to > MAX_DATAGRAM_BYTES || to == from || (packet.moreFragments && to % UNIT != 0)) {
            return null;
        }
        PartialDatagram datagram = find(packet.identity);
        byte[] held = datagram.bytes.array();
        byte[] received = frame.array();
        int start = frame.arrayOffset() + packet.start;
        int firstHeld = datagram.units.nextSetBit(from / UNIT);
        if (firstHeld >= 0
                && firstHeld * UNIT < to
                && !Arrays.equals(held, from, to, received, start, start + to - from)) {
            begin(datagram, packet.identity);
        }
        System.arraycopy(received, start, held, from, to - from);
        datagram.units.set(from / UNIT, (to + UNIT - 1) / UNIT);
        datagram.length = packet.moreFragments ? datagram.length : to;
        if (datagram.length == 0 || datagram.units.nextClearBit(0) * UNIT < datagram.length) {
            return null;
        }
        datagram.units.clear();
        boolean valid = hasValidChecksum(datagram);
        discarded += valid ? 0 : 1;
        return valid ? datagram.bytes.limit(datagram.length) : null;
    }

    /** The number of datagrams that could not be reassembled. */
    long incomplete() {
        return discarded
                + partials.stream()
                        .filter(datagram -> !datagram.units.isEmpty())
                        .count();
    }

    private PartialDatagram find(long[] identity) {
        fragments++;
        PartialDatagram spare = null;
        for (int i = 0; i < partials.size(); i++) {
            PartialDatagram datagram = partials.get(i);
            if (age(datagram) <= MAX_AGE && Arrays.equals(datagram.identity, identity)) {
                return datagram;
            }
            spare = spare == null || age(datagram) > age(spare) ? datagram : spare;
        }
        if (spare == null || (age(spare) <= MAX_AGE && partials.size() < MAX_PARTIALS)) {
            spare = new PartialDatagram();
            partials.add(spare);
        }
        begin(spare, identity);
        return spare;
    }

    private long age(PartialDatagram datagram) {
        return datagram.units.isEmpty() ? Long.MAX_VALUE : fragments - datagram.firstFragment;
    }

    private void begin(PartialDatagram datagram, long[] identity) {
        discarded += datagram.units.isEmpty() ? 0 : 1;
        System.arraycopy(identity, 0, datagram.identity, 0, identity.length);
        datagram.units.clear();
        datagram.length = 0;
        datagram.firstFragment = fragments;
    }

    /**
     * Verifies the UDP checksum, a sum of 16-bit words modulo 65535. The prefix of an IPv4-mapped address is 0xFFFF, so
     * it does not change the sum.
     */
    private static boolean hasValidChecksum(PartialDatagram datagram) {
        ByteBuffer bytes = datagram.bytes.clear().put(datagram.length, (byte) 0);
        long sum = IpPacket.UDP + (long) datagram.length;
        for (int word = 0; word < 4; word++) {
            sum += Long.remainderUnsigned(datagram.identity[word], 0xFFFF);
        }
        for (int at = 0; at < datagram.length; at += Short.BYTES) {
            sum += bytes.getChar(at);
        }
        return bytes.getChar(UDP_CHECKSUM) == 0 || sum % 0xFFFF == 0;
    }
}
