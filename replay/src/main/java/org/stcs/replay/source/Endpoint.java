package org.stcs.replay.source;

import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code HOST:PORT}, as it was typed and as it resolves. */
public record Endpoint(String host, InetSocketAddress address) {
    private static final Pattern FORM = Pattern.compile("(\\[[^\\]]+]|[^:\\[\\]]+):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    public static Endpoint of(InetSocketAddress address) {
        String host = address.getHostString();
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("unknown host: " + host);
        }
        return new Endpoint(host.contains(":") ? "[" + host + "]" : host, address);
    }

    public static Endpoint parse(String option, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
            throw new IllegalArgumentException(
                    option + " must be HOST:PORT, such as 127.0.0.1:5000 or [::1]:5000, but is '" + text + "'");
        }
        InetSocketAddress address = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        if (address.isUnresolved()) {
            throw new IllegalArgumentException(option + " names an unknown host: " + parts.group(1));
        }
        return new Endpoint(parts.group(1), address);
    }

    /** Returns a one-line exception for a failed bind. {@code what} is a verb, such as "listen". */
    public BindException refusal(String what, Exception refused) {
        String cause = refused instanceof SocketException ? refused.getMessage() : "IPv6 is not available";
        return new BindException("cannot " + what + " on " + this + ": " + cause);
    }

    /** Formats the host with another port, such as the one that the system chose for port 0. */
    public String withPort(int port) {
        return host + ":" + port;
    }

    @Override
    public String toString() {
        return withPort(address.getPort());
    }
}
