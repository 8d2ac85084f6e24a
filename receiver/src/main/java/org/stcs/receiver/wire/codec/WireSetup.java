package org.stcs.receiver.wire.codec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stcs.estimator.Link;

/**
 * What a decoder or an encoder is made from. A wrong option is an {@link IllegalArgumentException} that names its flag.
 *
 * @param options by the names of their flags, without the leading hyphens
 */
public record WireSetup(Link link, Map<String, String> options) {
    public Optional<String> text(String option) {
        return Optional.ofNullable(options.get(option));
    }

    /** The first of the known words is the default. */
    public String choice(String option, String... known) {
        String given = options.getOrDefault(option, known[0]);
        if (!List.of(known).contains(given)) {
            throw wrong(option, String.join(" or ", known));
        }
        return given;
    }

    public int integer(String option, int fallback, int low, int high) {
        String given = options.get(option);
        if (given == null) {
            return fallback;
        }
        if (!given.matches("\\d{1,9}") || Integer.parseInt(given) < low || Integer.parseInt(given) > high) {
            throw wrong(option, "from " + low + " to " + high);
        }
        return Integer.parseInt(given);
    }

    public IllegalArgumentException wrong(String option, String expected) {
        return new IllegalArgumentException(
                "--" + option + " must be " + expected + ", but is '" + options.get(option) + "'");
    }
}
