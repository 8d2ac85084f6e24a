package org.stcs.estimator.operator;

/** A window over the subcarriers, of unit mean power, for reading the noise floor off the delay taps. */
public final class HannWindow {
    /** With fewer subcarriers, a window would smear the channel over all taps, so it is flat. */
    private static final int MIN_LENGTH = 16;

    private HannWindow() {}

    public static float[] of(int length) {
        float[] window = new float[length];
        for (int at = 0; at < length; at++) {
            double sine = StrictMath.sin(Math.PI * (at + 0.5) / length);
            window[at] = length < MIN_LENGTH ? 1 : (float) (Math.sqrt(8.0 / 3) * sine * sine);
        }
        return window;
    }
}
