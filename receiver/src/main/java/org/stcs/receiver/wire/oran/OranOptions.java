package org.stcs.receiver.wire.oran;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * The O-RAN options: parameters that the packets do not carry, or that the user overrides.
 *
 * @param dynamic whether sections have a compression header, or null to find out
 * @param origin {@code first}, {@code 0}, or empty to find out
 * @param numerology from 0 to 6, or {@link #UNKNOWN}
 * @param downlink which direction is read or sent, or null to find out
 */
record OranOptions(
        @Nullable Boolean dynamic,
        @Nullable SampleType type,
        String origin,
        int numerology,
        PilotGrid pilots,
        TrainingPattern training,
        @Nullable Boolean downlink) {
    static final int UNKNOWN = -1;
    static final int MAX_NUMEROLOGY = 6;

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
        Boolean downlink = setup.text(WireSetup.DIRECTION)
                .map(given -> setup.choice(WireSetup.DIRECTION, WireSetup.UPLINK, WireSetup.DOWNLINK)
                        .equals(WireSetup.DOWNLINK))
                .orElse(null);
        return new OranOptions(
                dynamic,
                setup.sampleType("bfp2 to bfp16, or int2 to int16", "(bfp|int)([2-9]|1[0-6])")
                        .orElse(null),
                setup.text(WireSetup.ORIGIN)
                        .map(given -> setup.choice(WireSetup.ORIGIN, "first", "0"))
                        .orElse(""),
                setup.integer(WireSetup.NUMEROLOGY, UNKNOWN, 0, MAX_NUMEROLOGY),
                grid.length > 0 ? PilotGrid.ofOption(setup.link(), grid[0], grid[1]) : PilotGrid.ofLink(setup.link()),
                TrainingPattern.of(setup),
                downlink);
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
