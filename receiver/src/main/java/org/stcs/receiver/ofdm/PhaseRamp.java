package org.stcs.receiver.ofdm;

/** Multiplies pilots by {@code exp(2 pi j subcarrier delay / fftSize)}, which undoes a delay of any fraction of a sample. */
final class PhaseRamp {
    private final int[] pilots;
    private final int fftSize;

    PhaseRamp(OfdmLayout layout) {
        pilots = layout.pilotArray();
        fftSize = layout.fftSize();
    }

    /** Both arrays are complex of shape (P), and may be the same one. */
    void undo(double delay, float[] values, float[] into) {
        double radians = 2 * Math.PI * delay / fftSize;
        double re = 1;
        double im = 0;
        double stepRe = 1;
        double stepIm = 0;
        int step = 0;
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            int distance = pilots[pilot] - (pilot == 0 ? 0 : pilots[pilot - 1]);
            if (distance != step) {
                step = distance;
                stepRe = Math.cos(radians * step);
                stepIm = Math.sin(radians * step);
            }
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
            float valueRe = values[2 * pilot];
            into[2 * pilot] = (float) (valueRe * re - values[2 * pilot + 1] * im);
            into[2 * pilot + 1] = (float) (valueRe * im + values[2 * pilot + 1] * re);
        }
    }
}
