package org.stcs.receiver.wire.sender;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address as the user names it: a host with any port, a host and a port, or a MAC. No name is ever looked up. */
public final class AddressPattern {
    public static final AddressPattern ANY = new AddressPattern(new Address(), true);

    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final String IPV6 = "[\\p{XDigit}.]*:[\\p{XDigit}:.]*";
    private static final Pattern UDP =
            Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3}|\\[" + IPV6 + "])(?::(\\d{1,5}))?");
    private static final String MAC = "\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}";
    private static final int MAX_PORT = 65_535;

    private final Address address;
    private final boolean anyPort;

    private AddressPattern(Address address, boolean anyPort) {
        this.address = address;
        this.anyPort = anyPort;
    }

    /** Empty if the text is no address. */
    public static Optional<AddressPattern> parse(String text) {
        String plain = text.strip();
        if (plain.matches(MAC)) {
            long mac = HexFormat.fromHexDigitsToLong(plain.replaceAll("[:-]", ""));
            return Optional.of(new AddressPattern(new Address().setEthernet(mac), false));
        }
        // An IPv6 address without a port needs no brackets.
        Matcher parts = UDP.matcher(plain.matches(IPV6) && !UDP.matcher(plain).matches() ? "[" + plain + "]" : plain);
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean anyPort = parts.group(2) == null;
        int port = anyPort ? 0 : Integer.parseInt(parts.group(2));
        try {
            Address address = new Address().setUdp(InetAddress.getByName(parts.group(1)), port);
            return port > MAX_PORT ? Optional.empty() : Optional.of(new AddressPattern(address, anyPort));
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    public boolean isAny() {
        return !address.isKnown();
    }

    public boolean isEthernet() {
        return !isAny() && address.port() < 0;
    }

    public boolean matches(Address other) {
        return isAny() || (anyPort ? address.hasHostOf(other) : address.equals(other));
    }

    @Override
    public String toString() {
        return anyPort ? address.host() : address.toString();
    }
}
