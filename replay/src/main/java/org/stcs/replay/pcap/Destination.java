package org.stcs.replay.pcap;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Where datagrams went: an IP address and a UDP port, or the Ethernet address of eCPRI frames.
 *
 * @param high with {@code low}, the address. One of IPv4 is mapped into IPv6.
 */
record Destination(long high, long low, int port) {
    static final int ETHERNET = -1;
    static final long IPV4_PREFIX = 0xFFFFL << Integer.SIZE;

    private static final int ADDRESS_BYTES = 16;
    private static final int ETHERNET_ADDRESS_BYTES = 6;

    /** Whether the user means this one: by its port alone, or as it prints. No name is ever looked up. */
    boolean isNamedBy(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.equals(toString()) || plain.equals(String.valueOf(port))) {
            return true;
        }
        String ending = "]:" + port;
        if (!plain.matches("\\[[0-9a-f.]*:[0-9a-f:.]*]:\\d+") || !plain.endsWith(ending)) {
            return false;
        }
        try {
            return InetAddress.getByName(plain.substring(0, plain.lastIndexOf(':')))
                    .equals(address());
        } catch (UnknownHostException notAnAddress) {
            return false;
        }
    }

    private byte[] bytes() {
        return ByteBuffer.allocate(ADDRESS_BYTES).putLong(high).putLong(low).array();
    }

    private InetAddress address() {
        try {
            return InetAddress.getByAddress(bytes());
        } catch (UnknownHostException wrongLength) {
            throw new IllegalStateException(wrongLength);
        }
    }

    @Override
    public String toString() {
        if (port == ETHERNET) {
            return HexFormat.ofDelimiter(":").formatHex(bytes(), ADDRESS_BYTES - ETHERNET_ADDRESS_BYTES, ADDRESS_BYTES);
        }
        String host = address().getHostAddress();
        return (host.contains(":") ? "[" + host.replaceFirst("(^|:)0(:0)+(:|$)", "::") + "]" : host) + ":" + port;
    }
}
