package org.stcs.replay.file;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * Suggests the known name that was probably meant by a mistyped key, option or command. Every "did you mean" message
 * comes from here. The edit distance is that of Commons Text.
 */
public final class Spelling {
    /** Shorter substrings occur in many names by chance. */
    private static final int SHORTEST_PART = 3;

    private Spelling() {}

    /**
     * Returns the nearest name within one edit for every three letters. Failing that, it returns a name that contains
     * the typed word, or makes up at least half of it. Otherwise it returns nothing, because a far-fetched suggestion
     * misleads.
     */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String letters = letters(typed);
        Comparator<String> byDistance = Comparator.comparingInt(name -> distance(letters, name));
        return known.stream()
                .filter(name -> distance(letters, name) <= (letters.length() + 1) / 3)
                .min(byDistance)
                .or(() -> known.stream()
                        .filter(name -> overlap(letters, letters(name)))
                        .min(byDistance));
    }

    /** Returns the name in lower case, without the separators between words. */
    public static String letters(String name) {
        return name.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
    }

    private static boolean overlap(String typed, String known) {
        return Math.min(typed.length(), known.length()) >= SHORTEST_PART
                && (known.contains(typed) || (typed.contains(known) && 2 * known.length() >= typed.length()));
    }

    private static int distance(String letters, String name) {
        return new DamerauLevenshteinDistance().apply(letters, letters(name));
    }
}
