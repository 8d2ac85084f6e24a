package org.stcs.receiver.ofdm;

/**
 * What a frame begins with. In symbol {@code i}, antenna {@code n} sends {@code sign(i, p) * weight(i, n)} on pilot
 * {@code p}. The two symbols of a pair share a beam, so their product shows the signs whatever the channel is.
 */
public final class Preamble {
    private static final long SPLITMIX_STEP = 0x9E3779B97F4A7C15L;

    private Preamble() {}

    /** -1 where output {@code i P + p} of SplitMix64, started at 0, has its top bit set, and otherwise 1. */
    public static int sign(int symbol, int pilot, int subcarriers) {
        long mixed = ((long) symbol * subcarriers + pilot + 1) * SPLITMIX_STEP;
        mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed < 0 ? -1 : 1;
    }

    /** The signs of a whole preamble, of shape (symbols, P). */
    static float[][] signs(int symbols, int subcarriers) {
        float[][] signs = new float[symbols][subcarriers];
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int pilot = 0; pilot < subcarriers; pilot++) {
                signs[symbol][pilot] = (float) sign(symbol, pilot, subcarriers);
            }
        }
        return signs;
    }

    /**
     * A chirp across the array, which radiates equally in every direction:
     * {@code exp(j pi (n + 7 pair)^2 / N) / sqrt(N)}, conjugated for odd pairs. Complex, shape (N).
     */
    public static float[] weights(int symbol, int antennas) {
        int pair = symbol / 2;
        float[] weights = new float[2 * antennas];
        for (int antenna = 0; antenna < antennas; antenna++) {
            long shifted = antenna + 7L * pair;
            double phase = (pair % 2 == 0 ? Math.PI : -Math.PI) * (double) (shifted * shifted) / antennas;
            weights[2 * antenna] = (float) (Math.cos(phase) / Math.sqrt(antennas));
            weights[2 * antenna + 1] = (float) (Math.sin(phase) / Math.sqrt(antennas));
        }
        return weights;
    }
}
