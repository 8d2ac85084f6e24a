package org.stcs.estimator.link;

/** The largest links that are accepted. Messages use the names of the link file's keys. */
public final class Limits {
    public static final int MAX_ANTENNAS = 4096;
    public static final int MAX_SUBCARRIERS = 4096;
    public static final int MAX_TRAINING_LENGTH = 4096;
    static final int MAX_OUTPUTS = 8192;
    static final int MAX_RECEIVE_ANTENNAS = 32;
    /** The complex floats that one native datagram holds. */
    static final int MAX_SLOT_SIZE = 8184;
    /** The widest subcarrier grid, in grid steps. */
    static final int MAX_SPAN = 16_384;

    static final int MAX_POSITION = 1_000_000;
    /** The most complex values in a block, a channel or a pilot matrix. */
    public static final long MAX_VALUES = 1L << 24;
    /** The most multiplications to decompose a pilot matrix, which is done once, before the first block. */
    private static final double MAX_DECOMPOSITION = 0x1p35;

    private Limits() {}

    public static void checkRange(String name, long value, long low, long high, String reason) {
        if (value < low || value > high) {
            throw new IllegalArgumentException(
                    name + " must be from " + low + " to " + high + reason + ", but is " + value);
        }
    }

    public static void checkSizes(int antennas, int subcarriers, int trainingLength) {
        checkRange("antennas", antennas, 1, MAX_ANTENNAS, "");
        checkRange("subcarriers", subcarriers, 1, MAX_SUBCARRIERS, "");
        checkRange("training_length", trainingLength, 1, MAX_TRAINING_LENGTH, "");
    }

    /**
     * Checks the size of pilots of shape (patterns, M, columns, N). It needs only the shape, so call it before reading
     * a file.
     */
    public static void checkPilotMatrix(String name, long patterns, int trainingLength, int columns, int antennas) {
        checkRange("the number of patterns in " + name, patterns, 1, Long.MAX_VALUE, "");
        double values = (double) patterns * trainingLength * columns * antennas;
        String shape = "(" + patterns + ", " + trainingLength + ", " + columns + ", " + antennas + ")";
        if (values > MAX_VALUES) {
            throw new IllegalArgumentException(
                    name + " is too large: shape " + shape + " holds more than " + MAX_VALUES + " values");
        }
        double side = Math.min(trainingLength, antennas);
        if (values * side + 16 * side * side * side * patterns * columns > MAX_DECOMPOSITION) {
            throw new IllegalArgumentException(name + " is too large: shape " + shape
                    + " would take minutes to decompose; use fewer slots or patterns, or DFT-RP pilots");
        }
    }

    static void checkValues(String what, long values) {
        if (values > MAX_VALUES) {
            throw new IllegalArgumentException(what + " must be at most " + MAX_VALUES + ", but is " + values);
        }
    }
}
