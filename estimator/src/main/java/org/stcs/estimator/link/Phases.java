package org.stcs.estimator.link;

/** Points on a circle, which are exact on the axes. */
final class Phases {
    private Phases() {}

    /** Writes {@code modulus exp(2 pi j step / steps)} at that index of an interleaved array. */
    static void write(long step, long steps, double modulus, float[] target, int at) {
        double angle = 2 * Math.PI * Math.floorMod(step, steps) / steps;
        boolean onAxis = 4 * step % steps == 0;
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        target[at] = (float) (modulus * (onAxis ? Math.round(cos) : cos));
        target[at + 1] = (float) (modulus * (onAxis ? Math.round(sin) : sin));
    }
}
