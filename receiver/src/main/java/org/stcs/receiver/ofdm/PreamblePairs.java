package org.stcs.receiver.ofdm;

/**
 * The half sum and the half difference of each pair of preamble symbols, with their signs and their common rotation taken
 * off. The sum is the channel under that pair's beam. The difference holds only noise and faults. Each array is complex, of
 * shape (pairs, P).
 */
final class PreamblePairs {
    final float[][] sums;
    final float[][] differences;

    /** The same sums and differences of the conjugated samples, which are what an IQ imbalance adds. */
    final float[][] imageSums;

    final float[][] imageDifferences;

    /** What a DC offset of 1 adds to the differences. */
    final float[][] dcDifferences;

    /** The mean and the variance of the DC offsets that the demodulator saw in the windows. */
    final Measurement windowDc = new Measurement();

    private final float[] dcSum;
    private final OfdmLayout layout;
    private final Demodulator demodulator;
    private final float[][] signs;

    PreamblePairs(OfdmLayout layout, Demodulator demodulator) {
        this.layout = layout;
        this.demodulator = demodulator;
        int pairs = layout.preambleSymbols() / 2;
        int pilots = layout.pilots().size();
        sums = new float[pairs][2 * pilots];
        differences = new float[pairs][2 * pilots];
        imageSums = new float[pairs][2 * pilots];
        imageDifferences = new float[pairs][2 * pilots];
        dcDifferences = new float[pairs][2 * pilots];
        dcSum = new float[2 * pilots];
        signs = Preamble.signs(layout.preambleSymbols(), pilots);
    }

    /**
     * Returns false if a sample is missing.
     *
     * @param cycles the rotation from one symbol to the next that is left at this carrier offset
     */
    boolean read(long place, double offset, double cycles) {
        double dcRe = 0;
        double dcIm = 0;
        double dcPower = 0;
        for (int symbol = 0; symbol < signs.length; symbol++) {
            int body = layout.bodyStart(symbol);
            double turn = turn(symbol, offset, cycles);
            if (!demodulator.transformWithDc(place + body, offset)) {
                return false;
            }
            demodulator.pick(0, turn, (symbol % 2 == 0 ? sums : differences)[symbol / 2]);
            dcRe += (double) demodulator.dcRe() / signs.length;
            dcIm += (double) demodulator.dcIm() / signs.length;
            dcPower += ((double) demodulator.dcRe() * demodulator.dcRe()
                            + (double) demodulator.dcIm() * demodulator.dcIm())
                    / signs.length;
            demodulator.transformImage(place + body);
            demodulator.pick(0, turn, (symbol % 2 == 0 ? imageSums : imageDifferences)[symbol / 2]);
        }
        windowDc.set(dcRe, dcIm, Math.max(dcPower - dcRe * dcRe - dcIm * dcIm, Double.MIN_NORMAL));
        demodulator.transformConstant(offset);
        for (int pair = 0; pair < sums.length; pair++) {
            demodulator.pick(0, turn(2 * pair, offset, cycles), dcSum);
            demodulator.pick(0, turn(2 * pair + 1, offset, cycles), dcDifferences[pair]);
            combine(pair, dcSum, dcDifferences[pair]);
            combine(pair, sums[pair], differences[pair]);
            combine(pair, imageSums[pair], imageDifferences[pair]);
        }
        return true;
    }

    static double energy(float[][] values) {
        double energy = 0;
        for (float[] pair : values) {
            for (float value : pair) {
                energy += (double) value * value;
            }
        }
        return energy;
    }

    private double turn(int symbol, double offset, double cycles) {
        return offset * layout.bodyStart(symbol) / layout.fftSize() + cycles * symbol;
    }

    private void combine(int pair, float[] first, float[] second) {
        for (int at = 0; at < first.length; at++) {
            float earlier = first[at] * signs[2 * pair][at / 2] / 2;
            float later = second[at] * signs[2 * pair + 1][at / 2] / 2;
            first[at] = later + earlier;
            second[at] = later - earlier;
        }
    }
}
