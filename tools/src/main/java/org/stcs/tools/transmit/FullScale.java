package org.stcs.tools.transmit;

import java.io.IOException;
import org.stcs.replay.capture.Capture;

/** Checks whether a capture's values fit integer samples, whose full scale is 1. */
public final class FullScale {
    private static final int VALUES_LOOKED_AT = 1 << 24;

    private FullScale() {}

    /** Looks at the first 16 million values, and rewinds. */
    public static boolean isExceededBy(Capture capture) throws IOException {
        float[] slot = new float[2 * capture.link().slotSize()];
        boolean exceeds = false;
        for (int seen = 0;
                seen < VALUES_LOOKED_AT && !exceeds && capture.next(slot) != Capture.END;
                seen += slot.length) {
            for (float value : slot) {
                exceeds |= Math.abs(value) > 1;
            }
        }
        capture.rewind();
        return exceeds;
    }
}
