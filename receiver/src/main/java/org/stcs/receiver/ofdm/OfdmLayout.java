package org.stcs.receiver.ofdm;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a block's slots lie in time-domain IQ. A frame carries one block, and begins with the preamble. An invalid
 * value throws an {@link IllegalArgumentException} that names the link file's key.
 *
 * @param firstPrefix the cyclic prefix of every {@code firstPrefixPeriod}-th symbol of a frame, from symbol 0 on
 * @param pilots the subcarrier of each of a slot's values, with 0 at DC and negative ones below it
 * @param trainingSymbols the symbol of each slot, counted from the start of the frame
 */
public record OfdmLayout(
        int fftSize,
        int prefix,
        int firstPrefix,
        int firstPrefixPeriod,
        List<Integer> pilots,
        int preambleSymbols,
        List<Integer> trainingSymbols,
        int frameSymbols) {
    public static final int MIN_FFT_SIZE = 8;
    public static final int MAX_FFT_SIZE = 16_384;
    public static final int MAX_FRAME_SYMBOLS = 32_768;

    private static final int MAX_PREAMBLE_SAMPLES = 1 << 20;
    private static final int MAX_PREAMBLE_SYMBOLS = 1024;

    /**
     * The preamble is detected from one product per pilot and pair of symbols. With fewer products than this, even a
     * clean signal cannot be told from noise.
     */
    private static final int FEWEST_PRODUCTS = 48;

    private static final int USUAL_PRODUCTS = 96;

    public OfdmLayout {
        pilots = List.copyOf(pilots);
        trainingSymbols = List.copyOf(trainingSymbols);
        checkRange("fft_size", fftSize, MIN_FFT_SIZE, MAX_FFT_SIZE);
        checkRange("cyclic_prefix", prefix, 1, fftSize);
        checkRange("first_cyclic_prefix", firstPrefix, prefix, fftSize);
        checkRange("first_prefix_period", firstPrefixPeriod, 1, MAX_FRAME_SYMBOLS);
        for (int pilot : pilots) {
            checkRange("each pilot subcarrier", pilot, -(fftSize / 2), (fftSize - 1) / 2);
        }
        if (pilots.isEmpty() || pilots.stream().distinct().count() < pilots.size()) {
            throw new IllegalArgumentException("pilot_subcarriers must name each subcarrier once");
        }
        checkRange(
                "preamble_symbols",
                preambleSymbols,
                2 * pairsFor(FEWEST_PRODUCTS, pilots.size()),
                Math.min(MAX_PREAMBLE_SYMBOLS, MAX_PREAMBLE_SAMPLES / (fftSize + firstPrefix)));
        if (preambleSymbols % 2 != 0) {
            throw new IllegalArgumentException("preamble_symbols must be even, but is " + preambleSymbols);
        }
        int free = preambleSymbols;
        for (int symbol : trainingSymbols) {
            if (symbol < free || symbol >= MAX_FRAME_SYMBOLS) {
                throw new IllegalArgumentException("training symbols must rise, from the end of the preamble at symbol "
                        + preambleSymbols + " to below " + MAX_FRAME_SYMBOLS + ", but one is " + symbol);
            }
            free = symbol + 1;
        }
        checkRange("frame_symbols", frameSymbols, free, MAX_FRAME_SYMBOLS);
    }

    /** The default length of the preamble. It has two pairs or more, so that one beam's fade does not hide a frame. */
    public static int usualPreambleSymbols(int subcarriers) {
        return 2 * Math.max(2, pairsFor(USUAL_PRODUCTS, subcarriers));
    }

    /** The first sample of a symbol's prefix, from the start of the frame. */
    public int symbolStart(int symbol) {
        int longPrefixes = (symbol + firstPrefixPeriod - 1) / firstPrefixPeriod;
        return symbol * (fftSize + prefix) + longPrefixes * (firstPrefix - prefix);
    }

    public int frameSamples() {
        return symbolStart(frameSymbols);
    }

    /** The first sample after a symbol's prefix. */
    int bodyStart(int symbol) {
        return symbolStart(symbol + 1) - fftSize;
    }

    /**
     * The step of the timing search, in samples. It is fine enough that some step puts the FFT windows within the
     * prefix.
     */
    int timingStep() {
        return Math.max(prefix / 2, fftSize / 128 + 1);
    }

    /** The length of the longest symbol in samples, with its prefix. */
    public int longestSymbol() {
        return fftSize + firstPrefix;
    }

    int[] pilotArray() {
        return pilots.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The median step from one pilot to the next, in subcarriers. Zero if there is only one. */
    int usualSpacing() {
        int[] steps = IntStream.range(1, pilots.size())
                .map(at -> pilots.get(at) - pilots.get(at - 1))
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** Delays that differ by this many samples look the same on the pilots. Infinite if there is only one. */
    double delayPeriod() {
        return (double) fftSize / Math.abs(usualSpacing());
    }

    static int pairsFor(int products, int subcarriers) {
        return (products + subcarriers - 1) / subcarriers;
    }

    private static void checkRange(String key, int value, int low, int high) {
        if (value < low || value > high) {
            throw new IllegalArgumentException(key + " must be from " + low + " to " + high + ", but is " + value);
        }
    }
}
