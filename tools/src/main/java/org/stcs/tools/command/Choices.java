package org.stcs.tools.command;

import java.util.List;
import java.util.Locale;

/** Options that take one of a few words. */
final class Choices {
    private Choices() {}

    /** Returns the word in lower case. */
    static String oneOf(String option, String given, String... known) {
        String choice = given.toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(choice)) {
            throw new IllegalArgumentException(
                    option + " must be " + String.join(" or ", known) + ", but is '" + given + "'");
        }
        return choice;
    }
}
