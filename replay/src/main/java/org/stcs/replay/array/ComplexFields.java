package org.stcs.replay.array;

import java.util.Locale;
import java.util.Set;

/**
 * Recognises the field names of a complex number. They are matched in pairs, because "i" can mean imaginary or
 * in-phase.
 */
public final class ComplexFields {
    private static final Set<String> PAIRS = Set.of("r i", "re im", "real imag", "real imaginary", "i q", "f0 f1");

    private ComplexFields() {}

    public static boolean arePair(String real, String imaginary) {
        return PAIRS.contains((real + " " + imaginary).toLowerCase(Locale.ROOT));
    }
}
