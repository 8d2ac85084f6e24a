package org.stcs.receiver.wire.oran;

import static org.stcs.receiver.wire.oran.OranMessage.SYMBOLS;

import java.util.BitSet;
import java.util.StringJoiner;
import org.stcs.receiver.wire.codec.Findings;

/**
 * Detects expected training symbols that were never sent, as in TDD: they are missing, but the sequence ids have no
 * gap. The warning names the options that describe the symbols which were sent.
 */
final class UnsentSymbols {
    private static final int FIRST_CHECK_GAPS = 4;
    private static final int LAST_CHECK_GAPS = 64;
    private static final int MAX_SLOTS = 4 * TrainingPattern.MAX_PERIOD;
    private static final String WARNING = "O-RAN packets leave out symbols though their sequence ids show no loss, and"
            + " those count as missing; if they are not training, give ";

    private final TrainingPattern pattern;
    private final Findings findings;

    /** The NR slots that had packets, counted from the first. */
    private final BitSet slots = new BitSet(MAX_SLOTS);

    private final BitSet symbols = new BitSet(SYMBOLS);
    private long firstSlot;
    private long lastSymbol;
    private int lastSequence;
    private int gaps;

    UnsentSymbols(TrainingPattern pattern, Findings findings) {
        this.pattern = pattern;
        this.findings = findings;
    }

    void clear() {
        slots.clear();
        symbols.clear();
        gaps = 0;
    }

    /** Takes a message's sequence id, and the symbols of its first and last sections. */
    void see(int sequence, long first, long last) {
        if (gaps == LAST_CHECK_GAPS) {
            return;
        }
        boolean gap = !slots.isEmpty()
                && (byte) (sequence - lastSequence) == 1
                && pattern.trainingBefore(first) > pattern.trainingBefore(lastSymbol + 1);
        firstSlot = slots.isEmpty() ? Math.floorDiv(first, SYMBOLS) : firstSlot;
        for (long symbol = first; symbol <= last; symbol++) {
            long slot = Math.floorDiv(symbol, SYMBOLS) - firstSlot;
            symbols.set(Math.floorMod(symbol, SYMBOLS));
            if (slot >= 0 && slot < MAX_SLOTS) {
                slots.set((int) slot);
            }
        }
        lastSequence = sequence;
        lastSymbol = last;
        if (gap && ++gaps >= FIRST_CHECK_GAPS && Integer.bitCount(gaps) == 1) {
            warnOfPattern();
        }
    }

    private void warnOfPattern() {
        int period = period();
        boolean allSymbols = symbols.cardinality() == SYMBOLS;
        if (period > 1 || (period == 1 && !allSymbols)) {
            StringJoiner options = new StringJoiner(" ");
            if (period > 1) {
                BitSet phases = new BitSet();
                slots.stream().forEach(slot -> phases.set(Math.floorMod(firstSlot + slot, period)));
                options.add("--training-slots " + list(phases) + "/" + period);
            }
            if (!allSymbols) {
                options.add("--training-symbols " + list(symbols));
            }
            findings.warn(WARNING + options);
            gaps = LAST_CHECK_GAPS;
        } else if (gaps == LAST_CHECK_GAPS) {
            findings.warn(WARNING + "--training-slots and --training-symbols");
        }
    }

    /** The shortest period with which the occupied NR slots have repeated, or 0. */
    private int period() {
        int span = slots.length();
        for (int period = 1; 2 * period <= span; period++) {
            int slot = period;
            while (slot < span && slots.get(slot) == slots.get(slot - period)) {
                slot++;
            }
            if (slot == span) {
                return period;
            }
        }
        return 0;
    }

    private static String list(BitSet numbers) {
        StringJoiner list = new StringJoiner(",");
        int first = numbers.nextSetBit(0);
        while (first >= 0) {
            int last = numbers.nextClearBit(first) - 1;
            list.add(first == last ? String.valueOf(first) : first + (last == first + 1 ? "," : "-") + last);
            first = numbers.nextSetBit(last + 1);
        }
        return list.toString();
    }
}
