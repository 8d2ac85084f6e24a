package org.stcs.receiver.wire.vita49;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;

/**
 * The VITA 49 options, which override what the packets state.
 *
 * @param littleEndian whether each value's low byte comes first
 * @param rate the sample rate in samples per second, or 0 if it was not given
 */
record VitaOptions(
        @Nullable SampleType type,
        boolean littleEndian,
        int rate,
        @Nullable Origin origin) {
    private static final int MAX_RATE = 999_999_999;

    /** The timestamp of sample 0: seconds, or samples where the timestamps only count them. */
    record Origin(long whole, double fraction) {}

    static VitaOptions of(WireSetup setup) {
        SampleType type = setup.sampleType("float32, or int4 to int16", "float32|int([4-9]|1[0-6])")
                .orElse(null);
        boolean little = setup.choice(WireSetup.BYTE_ORDER, "big", "little").equals("little");
        if (little && type != null && type.bits() % Byte.SIZE != 0) {
            throw new IllegalArgumentException("--byte-order little needs samples of whole bytes, not " + type);
        }
        return new VitaOptions(type, little, setup.integer(WireSetup.SAMPLE_RATE, 0, 1, MAX_RATE), origin(setup));
    }

    private static @Nullable Origin origin(WireSetup setup) {
        String text = setup.text(WireSetup.ORIGIN).orElse(null);
        if (text == null) {
            return null;
        }
        if (!text.matches("\\d{1,18}(\\.\\d{1,12})?")) {
            throw setup.wrong(WireSetup.ORIGIN, "a timestamp, such as 0 or 1700000000.25");
        }
        BigDecimal time = new BigDecimal(text);
        return new Origin(time.longValue(), time.remainder(BigDecimal.ONE).doubleValue());
    }
}
