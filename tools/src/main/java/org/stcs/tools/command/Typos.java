package org.stcs.tools.command;

import java.util.Collection;
import java.util.Optional;
import org.stcs.replay.file.Spelling;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Finds the unknown option or command in a command line, and asks {@link Spelling} for the name that was probably meant.
 *
 * <p>Picocli's own suggestions are not used. For an option, picocli lists every name that has the same first two letters,
 * so it misses {@code --otu} for {@code --out}. It also reports a misspelt required option as missing, with no
 * suggestion. Its similarity measure is private, so it could not serve for the keys of a link file either.
 */
final class Typos {
    private Typos() {}

    /** Returns the error message, or nothing if the first unknown word is not near a known one. */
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
