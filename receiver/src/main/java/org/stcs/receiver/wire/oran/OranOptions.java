package org.stcs.receiver.wire.oran;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * What the packets do not say, or what the user says in their place.
 *
 * @param dynamic whether sections have a compression header, or null to find out
 * @param origin {@code first}, {@code 0}, or empty to find out
 * @param numerology from 0 to 6, or {@link #UNKNOWN}
 * @param trainingMask a bit for each of the 14 symbols of an NR slot that is training
 */
record OranOptions(
        @Nullable Boolean dynamic,
        @Nullable SampleType type,
        String origin,
        int numerology,
        PilotGrid pilots,
        int trainingMask) {
    static final int UNKNOWN = -1;

    private static final int MAX_NUMEROLOGY = 6;

    static OranOptions of(WireSetup setup) {
        if (setup.link().receiveAntennas() > 1) {
            throw new IllegalArgumentException(
                    "--format oran carries one receive antenna in a stream, but the link has "
                            + setup.link().receiveAntennas()
                            + "; leave out receive_antennas to estimate each eAxC alone");
        }
        Boolean dynamic = setup.text(WireSetup.HEADER)
                .map(given ->
                        setup.choice(WireSetup.HEADER, "static", "dynamic").equals("dynamic"))
                .orElse(null);
        int[] grid = numbers(setup, WireSetup.PILOT_GRID, "FIRST,STEP", "\\d{1,5},[1-9]\\d{0,3}");
        int mask = Arrays.stream(numbers(
                        setup,
                        WireSetup.TRAINING_SYMBOLS,
                        "numbers from 0 to 13, such as 12,13",
                        "(1[0-3]|\\d)(,(1[0-3]|\\d)){0,13}"))
                .map(symbol -> 1 << symbol)
                .reduce(0, (first, second) -> first | second);
        return new OranOptions(
                dynamic,
                setup.sampleType("bfp2 to bfp16, or int2 to int16", "(bfp|int)([2-9]|1[0-6])")
                        .orElse(null),
                setup.text(WireSetup.ORIGIN)
                        .map(given -> setup.choice(WireSetup.ORIGIN, "first", "0"))
                        .orElse(""),
                setup.integer(WireSetup.NUMEROLOGY, UNKNOWN, 0, MAX_NUMEROLOGY),
                grid.length > 0 ? PilotGrid.ofOption(setup.link(), grid[0], grid[1]) : PilotGrid.ofLink(setup.link()),
                mask == 0 ? (1 << OranMessage.SYMBOLS) - 1 : mask);
    }

    /** How many training symbols come before this one, both counted from frame 0. */
    long trainingBefore(long symbol) {
        int within = Math.floorMod(symbol, OranMessage.SYMBOLS);
        return Math.floorDiv(symbol, OranMessage.SYMBOLS) * Integer.bitCount(trainingMask)
                + Integer.bitCount(trainingMask & ((1 << within) - 1));
    }

    boolean isTraining(long symbol) {
        return (trainingMask >>> Math.floorMod(symbol, OranMessage.SYMBOLS) & 1) != 0;
    }

    /** The inverse of {@link #trainingBefore}. */
    long symbolOf(long training) {
        int mask = trainingMask;
        for (long skipped = training % Integer.bitCount(trainingMask); skipped > 0; skipped--) {
            mask &= mask - 1;
        }
        return training / Integer.bitCount(trainingMask) * OranMessage.SYMBOLS + Integer.numberOfTrailingZeros(mask);
    }

    private static int[] numbers(WireSetup setup, String option, String expected, String pattern) {
        String text = setup.text(option).map(given -> given.replace(" ", "")).orElse(null);
        if (text == null) {
            return new int[0];
        }
        if (!text.matches(pattern)) {
            throw setup.wrong(option, expected);
        }
        return Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
