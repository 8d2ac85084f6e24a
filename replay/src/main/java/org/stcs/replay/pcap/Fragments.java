package org.stcs.replay.pcap;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts UDP datagrams together from IP fragments that come in any order. An id comes round again within seconds, so the
 * halves of two datagrams can meet: the checksum, which no network card fills in for fragments, tells.
 */
final class Fragments {
    /** Offsets are multiples of this many bytes. */
    static final int UNIT = 8;

    private static final int MAX_OPEN = 64;
    private static final int MAX_DATAGRAM_BYTES = 0xFFFF;

    /** A datagram is given up once this many fragments have followed its first. */
    private static final int MAX_AGE = 8192;

    private static final int UDP_CHECKSUM = 6;

    private static final class Open {
        final long[] identity = new long[5];
        final ByteBuffer bytes = ByteBuffer.allocate(MAX_DATAGRAM_BYTES + 1);
        final BitSet units = new BitSet(MAX_DATAGRAM_BYTES / UNIT + 1);

        /** 0 until the last fragment has come. */
        int length;

        long born;
    }

    private final List<Open> open = new ArrayList<>();
    private long fragments;
    private long givenUp;

    /** Returns the datagram that this fragment completes, from its UDP header on, which holds until the next call. */
    @Nullable
    ByteBuffer add(IpPacket packet, ByteBuffer frame) {
        int from = packet.fragmentOffset;
        int to = from + packet.end - packet.start;
        if (to > MAX_DATAGRAM_BYTES || to == from || (packet.moreFragments && to % UNIT != 0)) {
            return null;
        }
        Open datagram = find(packet.identity);
        byte[] held = datagram.bytes.array();
        byte[] heard = frame.array();
        int start = frame.arrayOffset() + packet.start;
        int firstHeld = datagram.units.nextSetBit(from / UNIT);
        if (firstHeld >= 0
                && firstHeld * UNIT < to
                && !Arrays.equals(held, from, to, heard, start, start + to - from)) {
            begin(datagram, packet.identity);
        }
        System.arraycopy(heard, start, held, from, to - from);
        datagram.units.set(from / UNIT, (to + UNIT - 1) / UNIT);
        datagram.length = packet.moreFragments ? datagram.length : to;
        if (datagram.length == 0 || datagram.units.nextClearBit(0) * UNIT < datagram.length) {
            return null;
        }
        datagram.units.clear();
        boolean sound = checksumHolds(datagram);
        givenUp += sound ? 0 : 1;
        return sound ? datagram.bytes.limit(datagram.length) : null;
    }

    /** Datagrams that never came together. */
    long incomplete() {
        return givenUp
                + open.stream().filter(datagram -> !datagram.units.isEmpty()).count();
    }

    private Open find(long[] identity) {
        fragments++;
        Open spare = null;
        for (int i = 0; i < open.size(); i++) {
            Open datagram = open.get(i);
            if (age(datagram) <= MAX_AGE && Arrays.equals(datagram.identity, identity)) {
                return datagram;
            }
            spare = spare == null || age(datagram) > age(spare) ? datagram : spare;
        }
        if (spare == null || (age(spare) <= MAX_AGE && open.size() < MAX_OPEN)) {
            spare = new Open();
            open.add(spare);
        }
        begin(spare, identity);
        return spare;
    }

    private long age(Open datagram) {
        return datagram.units.isEmpty() ? Long.MAX_VALUE : fragments - datagram.born;
    }

    private void begin(Open datagram, long[] identity) {
        givenUp += datagram.units.isEmpty() ? 0 : 1;
        System.arraycopy(identity, 0, datagram.identity, 0, identity.length);
        datagram.units.clear();
        datagram.length = 0;
        datagram.born = fragments;
    }

    /** The sum of 16-bit words, modulo 65535. The prefix of a mapped IPv4 address adds nothing to it. */
    private static boolean checksumHolds(Open datagram) {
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
