package org.stcs.receiver.assembly;

import java.util.Arrays;
import java.util.Optional;
import org.stcs.estimator.diagnosis.Finding;

/**
 * Notices two senders on one stream id, from the order of its slots.
 *
 * <p>The <em>first</em> run is the one whose index rises. A slot belongs to a <em>second</em> run if its index came
 * before with other samples, or lies further from the first run than a network would delay it. A network's duplicate
 * has the same samples, and a late slot fills a gap, so neither starts a second run. A sender that restarts does make a
 * second run, but its first one then stops. So two senders are reported only when both runs keep advancing, in turns,
 * for longer than reordering can last.
 */
final class SenderCheck {
    /** How far back samples are compared. A power of two. */
    private static final int HISTORY_SLOTS = 8192;

    /**
     * The longest network delay allowed for: 73 ms at 14,000 slots a second. A run has ended if the other run gets this
     * many slots in a row.
     */
    private static final int LONGEST_DELAY_SLOTS = 1024;

    /**
     * A turn, or switch between the runs, counts if both have advanced by half a reorder window since the last turn.
     * With one sender, reordering can give three turns at a restart, and three more where the new run passes the old.
     */
    private static final int TURNS_TO_CONFIRM = 7;

    /**
     * The second run starts anew after this many consecutive slots that do not continue it. Fewer are taken for corrupt
     * indices, or a third sender's.
     */
    private static final int MISFITS_TO_START_AGAIN = 16;

    private static final int HASH_BITS = 24;
    private static final int LAPS = 255;

    private static final long NONE = -1;

    private final int window;
    private final int longestDelay;
    private final int trainingLength;

    /**
     * One entry per slot index, or zero. The high byte identifies the index, by its pass through this array modulo 255.
     * The other bits are a hash of the slot's samples.
     */
    private final int[] history = new int[HISTORY_SLOTS];

    // Each run's highest index, now and at the last turn that counted.
    private long first = NONE;
    private long second = NONE;
    private long firstAtTurn;
    private long secondAtTurn;

    private long secondSlots;
    private long turns;
    private int misfits;
    private boolean inSecond;
    private long slotsInTurn;
    private boolean confirmed;

    // Other threads read these two, to report the finding.
    private volatile long reportedSlots;
    private volatile long reportedDistance;

    SenderCheck(int trainingLength, AssemblyRules rules) {
        this.trainingLength = trainingLength;
        window = Math.max(rules.reorderSlots(), AssemblyRules.DEFAULT_REORDER_SLOTS);
        longestDelay = Math.max(LONGEST_DELAY_SLOTS, Math.max(window, 2 * trainingLength));
    }

    /** Resets the check for a new stream. */
    void clear() {
        startFrom(NONE);
        reportedSlots = 0;
    }

    void accept(Slot slot) {
        long index = slot.index();
        int position = (int) (index % HISTORY_SLOTS);
        int before = history[position];
        int entry = (int) (index / HISTORY_SLOTS % LAPS + 1) << HASH_BITS
                | slot.sampleHash() >>> (Integer.SIZE - HASH_BITS);
        if (entry == before) {
            return;
        }
        history[position] = entry;
        boolean repeated = entry >>> HASH_BITS == before >>> HASH_BITS;
        if (first != NONE && (Math.abs(index - first) > longestDelay || (repeated && index <= first))) {
            onSecond(index);
        } else if (index > first) {
            first = index;
            countSlot(false);
            if (slotsInTurn > longestDelay) {
                beginSecond(NONE);
            }
        }
    }

    private void onSecond(long index) {
        boolean continues = second != NONE && index >= second - window && index - second <= longestDelay;
        if (continues) {
            misfits = 0;
            second = Math.max(second, index);
        } else if (second == NONE || ++misfits >= MISFITS_TO_START_AGAIN) {
            beginSecond(index);
        } else {
            return;
        }
        secondSlots++;
        if (!inSecond && Math.min(first - firstAtTurn, second - secondAtTurn) >= window / 2) {
            turns++;
            firstAtTurn = first;
            secondAtTurn = second;
        }
        countSlot(true);
        if (slotsInTurn > longestDelay) {
            startFrom(second);
        } else if (confirmed) {
            report(1);
        } else if (turns >= TURNS_TO_CONFIRM && secondSlots >= window) {
            confirmed = true;
            report(secondSlots);
        }
    }

    private void countSlot(boolean ofSecond) {
        slotsInTurn = ofSecond == inSecond ? slotsInTurn + 1 : 1;
        inSecond = ofSecond;
    }

    private void report(long slots) {
        reportedDistance = Math.abs(first - second);
        // Only this thread writes the volatile field, so the update need not be atomic.
        long total = reportedSlots + slots;
        reportedSlots = total;
    }

    private void beginSecond(long index) {
        second = index;
        secondAtTurn = index;
        firstAtTurn = first;
        secondSlots = 0;
        turns = 0;
        misfits = 0;
        confirmed = false;
    }

    /** The samples of a run that has ended must not be compared with those of the next. */
    private void startFrom(long index) {
        Arrays.fill(history, 0);
        first = index;
        inSecond = false;
        slotsInTurn = 0;
        beginSecond(NONE);
    }

    /** Whether both senders were active while the block that closes now was open. */
    boolean hearsBoth() {
        return confirmed && slotsInTurn <= trainingLength + window;
    }

    /** The finding, once two senders are confirmed. Any thread may call this. */
    Optional<Finding> finding() {
        long slots = reportedSlots;
        if (slots == 0) {
            return Optional.empty();
        }
        long distance = reportedDistance;
        String seen = distance > longestDelay
                ? "the slot index alternates between two advancing counts, " + distance + " apart, and " + slots
                        + " slots were of the second"
                : slots + " slots came under an index that had just been used for other samples";
        return Optional.of(new Finding(
                Finding.Kind.TWO_SENDERS,
                "two senders share one stream id: " + seen + "; stop one, or give each an id of its own",
                ""));
    }
}
