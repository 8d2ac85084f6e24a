package org.stcs.tools.command;

import java.util.Collection;
import java.util.Optional;
import org.stcs.replay.file.Spelling;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Finds the mistyped word in a command line. Picocli's own suggestions need the first two letters right, and it misses a
 * required option before it notices the misspelling of it.
 */
final class Typos {
    private Typos() {}

    /** A whole message, or empty if no word is both unknown and near a known one. */
    static Optional<String> in(String[] arguments, CommandSpec command) {
        for (String argument : arguments) {
            String word = argument.split("=", 2)[0];
            if (word.equals("--")) {
                break;
            }
            if (word.matches("--?\\p{Alpha}.*") && !command.optionsMap().containsKey(word)) {
                return suggest("option", word, command.optionsMap().keySet());
            }
        }
        return command.parent() == null && arguments.length > 0
                ? suggest("command", arguments[0], command.subcommands().keySet())
                : Optional.empty();
    }

    private static Optional<String> suggest(String kind, String typed, Collection<String> known) {
        return Spelling.nearest(typed, known)
                .map(name -> "unknown " + kind + " '" + typed + "'; did you mean " + name + "?");
    }
}
