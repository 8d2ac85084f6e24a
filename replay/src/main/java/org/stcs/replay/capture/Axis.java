package org.stcs.replay.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.stcs.replay.file.BadInputException;

/** The meaning of an array's axis. Values are played in the order of these constants, slowest first. */
public enum Axis {
    BLOCKS,
    /** The slots of one block, or all slots if there is no axis of blocks. */
    SLOTS,
    USERS,
    /** All values, flattened into one axis. */
    SAMPLES,
    RECEIVE_ANTENNAS,
    SUBCARRIERS,
    ANTENNAS,
    IQ;

    /** Parses a comma-separated list of axis names. The symbols M, R, P and N are accepted too. */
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

    /** Formats axes in the syntax of {@link #parse}. */
    public static String text(List<Axis> axes) {
        return axes.stream().map(axis -> axis.name().toLowerCase(Locale.ROOT)).collect(Collectors.joining(","));
    }
}
