package org.stcs.receiver.wire.sender;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One end of a datagram: an IP address with a UDP port, or an Ethernet address. A new one is unknown. It is overwritten
 * for each datagram, so whoever keeps one must copy it. Stored, it is big endian:
 *
 * <pre>
 *   0                                                     16
 *   | IPv6, IPv4 mapped into it, or 10 zeros and a MAC    | port, -1 for Ethernet, or -2 if unknown
 * </pre>
 */
public final class Address {
    public static final int BYTES = 20;

    private static final ByteOrder ORDER = ByteOrder.BIG_ENDIAN;
    private static final int HOST_BYTES = 16;
    private static final int MAC_BYTES = 6;
    private static final int ETHERNET = -1;
    private static final int UNKNOWN = -2;
    private static final long IPV4_PREFIX = 0xFFFFL << Integer.SIZE;

    private long high;
    private long low;
    private int port = UNKNOWN;

    /** The low half of an IPv4 address that is mapped into IPv6. The high half is zero. */
    public static long mapped(int ipv4) {
        return IPV4_PREFIX | Integer.toUnsignedLong(ipv4);
    }

    /** Takes the two halves of an IPv6 address. */
    public Address setUdp(long highHalf, long lowHalf, int udpPort) {
        high = highHalf;
        low = lowHalf;
        port = udpPort;
        return this;
    }

    public Address setUdp(InetAddress host, int udpPort) {
        ByteBuffer bytes = ByteBuffer.wrap(host.getAddress());
        return bytes.capacity() == HOST_BYTES
                ? setUdp(bytes.getLong(0), bytes.getLong(Long.BYTES), udpPort)
                : setUdp(0, mapped(bytes.getInt(0)), udpPort);
    }

    public Address setEthernet(long mac) {
        return setUdp(0, mac, ETHERNET);
    }

    public Address setUnknown() {
        return setUdp(0, 0, UNKNOWN);
    }

    public Address set(Address other) {
        return setUdp(other.high, other.low, other.port);
    }

    public Address copy() {
        return new Address().set(this);
    }

    public void write(MutableDirectBuffer bytes, int at) {
        bytes.putLong(at, high, ORDER);
        bytes.putLong(at + Long.BYTES, low, ORDER);
        bytes.putInt(at + HOST_BYTES, port, ORDER);
    }

    public Address read(DirectBuffer bytes, int at) {
        return setUdp(
                bytes.getLong(at, ORDER), bytes.getLong(at + Long.BYTES, ORDER), bytes.getInt(at + HOST_BYTES, ORDER));
    }

    public boolean isKnown() {
        return port >= ETHERNET;
    }

    /** The UDP port, or a negative number if there is none. */
    public int port() {
        return port;
    }

    boolean hasHostOf(Address other) {
        return low == other.low && high == other.high && Math.min(port, 0) == Math.min(other.port, 0);
    }

    /** The address as text, without the port. */
    String host() {
        if (!isKnown()) {
            return "unknown";
        }
        byte[] bytes =
                ByteBuffer.allocate(HOST_BYTES).putLong(high).putLong(low).array();
        if (port == ETHERNET) {
            return HexFormat.ofDelimiter(":").formatHex(bytes, HOST_BYTES - MAC_BYTES, HOST_BYTES);
        }
        try {
            return InetAddress.getByAddress(bytes).getHostAddress().replaceFirst("(^|:)0(:0)+(:|$)", "::");
        } catch (UnknownHostException wrongLength) {
            throw new IllegalStateException(wrongLength);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address address && port == address.port && hasHostOf(address);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Long.hashCode(high) + Long.hashCode(low)) + port;
    }

    @Override
    public String toString() {
        String host = host();
        return port < 0 ? host : (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
