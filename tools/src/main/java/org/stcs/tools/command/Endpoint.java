package org.stcs.tools.command;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code HOST:PORT} option, as it was typed and as it resolves. */
record Endpoint(String host, InetSocketAddress address) {
    private static final Pattern FORM = Pattern.compile("(\\[[^\\]]+]|[^:\\[\\]]+):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    static Endpoint parse(String option, String text) {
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

    /** For port 0, the system chooses one. */
    String withPort(int port) {
        return host + ":" + port;
    }

    @Override
    public String toString() {
        return withPort(address.getPort());
    }
}
