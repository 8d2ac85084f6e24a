package org.stcs.receiver.ofdm;

/** {@code exp(2 pi j subcarrier delay / fftSize)}, which undoes a delay of whole samples. */
final class Twiddles {
    private final float[] cos;
    private final float[] sin;

    Twiddles(int fftSize) {
        cos = new float[fftSize];
        sin = new float[fftSize];
        for (int step = 0; step < fftSize; step++) {
            cos[step] = (float) StrictMath.cos(2 * Math.PI * step / fftSize);
            sin[step] = (float) StrictMath.sin(2 * Math.PI * step / fftSize);
        }
    }

    float cos(int subcarrier, int delay) {
        return cos[Math.floorMod(subcarrier * delay, cos.length)];
    }

    float sin(int subcarrier, int delay) {
        return sin[Math.floorMod(subcarrier * delay, sin.length)];
    }
}
