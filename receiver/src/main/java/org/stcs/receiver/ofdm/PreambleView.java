package org.stcs.receiver.ofdm;

/** The demodulated pilots of a candidate preamble, and the statistics computed from them. */
final class PreambleView {
    /** The symbols as received, each complex of shape (P). */
    final float[][] symbols;

    private final int fftSize;
    private final int[] pilots;
    private final float[][] signs;
    private final int spacing;
    private final double delayPeriod;
    private double re;
    private double im;
    private double energy;
    private double unitRe;
    private double unitIm;
    private int products;

    PreambleView(OfdmLayout layout) {
        fftSize = layout.fftSize();
        pilots = layout.pilotArray();
        symbols = new float[layout.preambleSymbols()][2 * pilots.length];
        signs = Preamble.signs(symbols.length, pilots.length);
        spacing = layout.usualSpacing();
        delayPeriod = layout.delayPeriod();
    }

    /** Sums, over the first pairs and all pilots, each second symbol times the conjugate of the first and their signs. */
    void correlate(int pairs) {
        re = 0;
        im = 0;
        energy = 0;
        unitRe = 0;
        unitIm = 0;
        products = pairs * pilots.length;
        for (int first = 0; first < 2 * pairs; first += 2) {
            for (int pilot = 0; pilot < pilots.length; pilot++) {
                double firstRe = value(first, pilot, 0);
                double firstIm = value(first, pilot, 1);
                double secondRe = value(first + 1, pilot, 0);
                double secondIm = value(first + 1, pilot, 1);
                double productRe = secondRe * firstRe + secondIm * firstIm;
                double productIm = secondIm * firstRe - secondRe * firstIm;
                double unit = 1 / (Math.sqrt(productRe * productRe + productIm * productIm) + Double.MIN_NORMAL);
                re += productRe;
                im += productIm;
                unitRe += unit * productRe;
                unitIm += unit * productIm;
                energy += firstRe * firstRe + firstIm * firstIm + secondRe * secondRe + secondIm * secondIm;
            }
        }
    }

    /**
     * The detection statistic. Noise exceeds a value x with probability exp(-x). Only phases count, so a few strong
     * interferers cannot cause a detection.
     */
    double evidence() {
        return (unitRe * unitRe + unitIm * unitIm) / products;
    }

    /**
     * The timing metric: the preamble's energy in the windows, less an empirical share of the remaining energy. It is
     * greatest where the windows are well placed.
     */
    double timingMetric() {
        return (energy - residue()) / 2 - residue() / 8;
    }

    /** The energy that is not preamble: noise, and what leaks into a misplaced window. */
    double residue() {
        return energy - 2 * Math.sqrt(re * re + im * im);
    }

    /** The mean logarithm of the pilots' power, which interference on one pilot hardly changes. */
    double level() {
        double sum = 0;
        for (float[] symbol : symbols) {
            for (int at = 0; at < symbol.length; at += 2) {
                sum += StrictMath.log((double) symbol[at] * symbol[at]
                        + (double) symbol[at + 1] * symbol[at + 1]
                        + Double.MIN_NORMAL);
            }
        }
        return sum / (symbols.length * pilots.length);
    }

    /** The phase rotation from one symbol to the next, in cycles. */
    double cycles() {
        return StrictMath.atan2(im, re) / (2 * Math.PI);
    }

    /** The standard deviation of {@link #cycles}. */
    double cyclesDeviation() {
        double purity = 1 - residue() / energy;
        return Math.sqrt(Math.max(1 - purity * purity, 0) / (2 * products)) / (2 * Math.PI * purity);
    }

    /** {@link OfdmLayout#delayPeriod}, without allocating. */
    double delayPeriod() {
        return delayPeriod;
    }

    /** The centre of the channel's energy, in samples after the start of the window, modulo {@link #delayPeriod}. */
    double meanDelay() {
        double sumRe = 0;
        double sumIm = 0;
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            for (int pilot = 1; pilot < pilots.length; pilot++) {
                if (pilots[pilot] - pilots[pilot - 1] == spacing) {
                    double lowerRe = value(symbol, pilot - 1, 0);
                    double lowerIm = value(symbol, pilot - 1, 1);
                    sumRe += value(symbol, pilot, 0) * lowerRe + value(symbol, pilot, 1) * lowerIm;
                    sumIm += value(symbol, pilot, 1) * lowerRe - value(symbol, pilot, 0) * lowerIm;
                }
            }
        }
        return -StrictMath.atan2(sumIm, sumRe) / (2 * Math.PI) * fftSize / spacing;
    }

    /** The power of a path that many samples after the start of the window. */
    double powerAt(int delay, Twiddles twiddles) {
        double power = 0;
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int pilot = 0; pilot < pilots.length; pilot++) {
                float cos = twiddles.cos(pilots[pilot], delay);
                float sin = twiddles.sin(pilots[pilot], delay);
                sumRe += value(symbol, pilot, 0) * cos - value(symbol, pilot, 1) * sin;
                sumIm += value(symbol, pilot, 0) * sin + value(symbol, pilot, 1) * cos;
            }
            power += sumRe * sumRe + sumIm * sumIm;
        }
        return power;
    }

    private double value(int symbol, int pilot, int part) {
        return symbols[symbol][2 * pilot + part] * signs[symbol][pilot];
    }
}
