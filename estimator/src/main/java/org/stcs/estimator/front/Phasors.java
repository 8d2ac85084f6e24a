package org.stcs.estimator.front;

/** A table of {@code exp(2 pi j cycles i)}. */
final class Phasors {
    final double[] cos;
    final double[] sin;

    Phasors(int length) {
        cos = new double[length];
        sin = new double[length];
        turn(0);
    }

    /** Sets the cycles from one entry to the next. */
    void turn(double cycles) {
        double stepCos = Math.cos(2 * Math.PI * cycles);
        double stepSin = Math.sin(2 * Math.PI * cycles);
        double re = 1;
        double im = 0;
        for (int i = 0; i < cos.length; i++) {
            cos[i] = re;
            sin[i] = im;
            re = cos[i] * stepCos - im * stepSin;
            im = cos[i] * stepSin + im * stepCos;
        }
    }
}
