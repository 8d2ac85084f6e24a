package org.stcs.receiver.wire.oran;

import static org.stcs.receiver.wire.oran.OranMessage.SYMBOLS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.receiver.wire.codec.WireSetup;

/** Which symbols are training: some symbols of some NR slots of each TDD period. All are counted from frame 0. */
final class TrainingPattern {
    /** The longest period of a sounding reference signal, in NR slots. */
    static final int MAX_PERIOD = 2560;

    private static final String LIST = "\\d{1,4}(-\\d{1,4})?(,\\d{1,4}(-\\d{1,4})?){0,255}";

    /** The training symbols of one period, rising. */
    private final int[] training;

    /** For each symbol of a period, and for its end, how many training symbols come before. */
    private final int[] before;

    private TrainingPattern(int[] slots, int period, int[] symbols) {
        training = Arrays.stream(slots)
                .flatMap(slot -> Arrays.stream(symbols).map(symbol -> SYMBOLS * slot + symbol))
                .toArray();
        before = new int[SYMBOLS * period + 1];
        for (int symbol = 1; symbol < before.length; symbol++) {
            before[symbol] = before[symbol - 1] + (Arrays.binarySearch(training, symbol - 1) >= 0 ? 1 : 0);
        }
    }

    static TrainingPattern of(WireSetup setup) {
        int[] symbols = listed(text(setup, WireSetup.TRAINING_SYMBOLS, "0-13"), SYMBOLS);
        if (symbols.length == 0) {
            throw setup.wrong(WireSetup.TRAINING_SYMBOLS, "numbers from 0 to 13, such as 12,13");
        }
        String[] parts = text(setup, WireSetup.TRAINING_SLOTS, "0/1").split("/", -1);
        int period = parts.length == 2 && parts[1].matches("\\d{1,4}") ? Integer.parseInt(parts[1]) : 0;
        int[] slots = listed(parts[0], period);
        if (slots.length == 0 || period > MAX_PERIOD) {
            throw setup.wrong(
                    WireSetup.TRAINING_SLOTS,
                    "NR slots counted from 0, and their period of up to " + MAX_PERIOD + ", such as 8,9/10");
        }
        return new TrainingPattern(slots, period, symbols);
    }

    private static String text(WireSetup setup, String option, String fallback) {
        return setup.text(option).orElse(fallback).replace(" ", "");
    }

    /**
     * Parses a list such as {@code 2,7-9} into rising numbers. The result is empty unless the list is valid and all are
     * below {@code end}.
     */
    private static int[] listed(String list, int end) {
        if (!list.matches(LIST)) {
            return new int[0];
        }
        IntStream.Builder numbers = IntStream.builder();
        for (String range : list.split(",", -1)) {
            int first = Integer.parseInt(range.replaceFirst("-.*", ""));
            int last = Integer.parseInt(range.replaceFirst(".*-", ""));
            if (first > last || last >= end) {
                return new int[0];
            }
            IntStream.rangeClosed(first, last).forEach(numbers);
        }
        return numbers.build().distinct().sorted().toArray();
    }

    long trainingBefore(long symbol) {
        int period = before.length - 1;
        return Math.floorDiv(symbol, period) * training.length + before[Math.floorMod(symbol, period)];
    }

    boolean isTraining(long symbol) {
        int within = Math.floorMod(symbol, before.length - 1);
        return before[within + 1] > before[within];
    }

    /** Whether the NR slot of this symbol has any training. */
    boolean isInTrainingSlot(long symbol) {
        long start = symbol - Math.floorMod(symbol, SYMBOLS);
        return trainingBefore(start + SYMBOLS) > trainingBefore(start);
    }

    /** The inverse of {@link #trainingBefore}. */
    long symbolOf(long index) {
        return index / training.length * (before.length - 1) + training[(int) (index % training.length)];
    }
}
