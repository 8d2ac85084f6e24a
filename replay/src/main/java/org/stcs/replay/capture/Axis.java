package org.stcs.replay.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.stcs.replay.file.BadInputException;

/** What an axis of an array counts. The order here is the one in which values are played. */
public enum Axis {
    BLOCKS,
    /** Those of one block, or all of them if there is no axis of blocks. */
    SLOTS,
    USERS,
    /** Everything, flattened. */
    SAMPLES,
    RECEIVE_ANTENNAS,
    SUBCARRIERS,
    ANTENNAS,
    IQ;

    /** From names between commas. M, R, P and N stand for the axes that they count. */
    public static List<Axis> parse(String option, String names) {
        List<Axis> axes = new ArrayList<>();
        for (String name : names.toLowerCase(Locale.ROOT)
                .replaceAll("[()\\[\\]]", " ")
                .strip()
                .split("[,\\s]+", -1)) {
            Axis axis =
                    switch (name) {
                        case "blocks", "block" -> BLOCKS;
                        case "slots", "slot", "m" -> SLOTS;
                        case "users", "user" -> USERS;
                        case "samples", "sample" -> SAMPLES;
                        case "receive_antennas", "receive_antenna", "receive-antennas", "rx", "r" -> RECEIVE_ANTENNAS;
                        case "subcarriers", "subcarrier", "p" -> SUBCARRIERS;
                        case "antennas", "antenna", "n" -> ANTENNAS;
                        case "iq" -> IQ;
                        default ->
                            throw new IllegalArgumentException(option + " takes names from " + text(List.of(values()))
                                    + ", but has '" + BadInputException.excerpt(name) + "'");
                    };
            if (axes.contains(axis)) {
                throw new IllegalArgumentException(option + " names " + text(List.of(axis)) + " twice");
            }
            axes.add(axis);
        }
        return List.copyOf(axes);
    }

    /** As {@link #parse} reads it. */
    public static String text(List<Axis> axes) {
        return axes.stream().map(axis -> axis.name().toLowerCase(Locale.ROOT)).collect(Collectors.joining(","));
    }
}
