package org.stcs.replay.file;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the known name that a mistyped one may stand for: a key of a document, an option or a command. */
public final class Spelling {
    /** Shorter pieces lie inside many names by chance. */
    private static final int SHORTEST_PART = 3;

    private Spelling() {}

    /**
     * A name within one edit for every three letters, or else one that contains the typed word or is most of it. Empty
     * if there is none, because a far-fetched suggestion misleads.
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

    /** In lower case, and without the separators between words. */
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
