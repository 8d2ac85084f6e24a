package org.stcs.receiver.assembly;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** One stream's assembly state. Entries are allocated at the start, and reused for one stream id after another. */
public final class StreamEntry {
    /** The {@link #stream} of a free entry. */
    public static final long FREE = -1;

    private final int position;
    private final AssemblyRules rules;
    private final Counters counters;
    private final BlockAssembler assembler;
    private final @Nullable JumpFilter filter;

    /** Null if another worker owns this entry. */
    private final @Nullable SenderCheck senders;

    private volatile long stream = FREE;
    private long lastArrivalNanos;
    private boolean firstBlock;
    private boolean established;

    StreamEntry(int position, boolean own, Link link, AssemblyRules rules, Counters counters, BlockHandler handler) {
        this.position = position;
        this.rules = rules;
        this.counters = counters;
        int keptSlotSize = own ? link.slotSize() : 0;
        SenderCheck check = own ? new SenderCheck(link.trainingLength(), rules) : null;
        senders = check;
        assembler = new BlockAssembler(link, keptSlotSize, rules, counters, block -> {
            established |= 2 * block.rows() >= link.trainingLength();
            if (check != null && check.hearsBoth()) {
                block.markMixed();
            }
            handler.onBlock(this, block);
            firstBlock = false;
        });
        filter = rules.trusted() ? null : new JumpFilter(link, keptSlotSize, rules, assembler, counters);
    }

    /** This entry's index in the table, from 0 up to the limit on streams. */
    public int position() {
        return position;
    }

    /** The unsigned 32-bit id of this entry's stream, or {@link #FREE}. Any thread may call this. */
    public long stream() {
        return stream;
    }

    /** The counters of this entry's stream. Any thread may read them. */
    public Counters counters() {
        return counters;
    }

    /**
     * Whether the block that closes next, or is being handled, is the stream's first. If so, any earlier estimator
     * state belongs to another stream.
     */
    public boolean isFirstBlock() {
        return firstBlock;
    }

    /** The block that closes next, which may be empty. Only the worker that owns this entry may call this. */
    public Block oldestBlock() {
        return assembler.oldestBlock();
    }

    /**
     * The finding that two senders used the id of this entry's current or last stream, if they did. Any thread may call
     * this.
     */
    public Optional<Finding> twoSenders() {
        return senders == null ? Optional.empty() : senders.finding();
    }

    /** Whether the stream has ever filled half a block. A corrupt stream id does not get that far. */
    boolean isEstablished() {
        return established;
    }

    long lastArrivalNanos() {
        return lastArrivalNanos;
    }

    void assignTo(int id) {
        counters.clear();
        if (senders != null) {
            senders.clear();
        }
        firstBlock = true;
        stream = Integer.toUnsignedLong(id);
    }

    void accept(Slot slot) {
        lastArrivalNanos = slot.arrivalNanos();
        if (assembler.isBeforeStart(slot.index())) {
            counters.add(Counter.SLOTS_BEFORE_START, 1);
            return;
        }
        if (senders != null) {
            senders.accept(slot);
        }
        if (filter == null) {
            assembler.accept(slot);
        } else {
            filter.accept(slot);
        }
    }

    boolean isWaiting() {
        return assembler.hasOpenRows() || (filter != null && filter.isHolding());
    }

    /** The arrival time at which the block timeout or the stream timeout next expires. */
    long deadlineNanos() {
        if (stream == FREE) {
            return Long.MAX_VALUE;
        }
        return lastArrivalNanos + (isWaiting() ? rules.blockTimeoutNanos() : rules.streamTimeoutNanos());
    }

    void stopWaiting() {
        resolveHeldSlots();
        assembler.closeAll();
    }

    void finish() {
        resolveHeldSlots();
        assembler.finish();
    }

    void release() {
        resolveHeldSlots();
        assembler.restart();
        established = false;
        stream = FREE;
    }

    private void resolveHeldSlots() {
        if (filter != null) {
            filter.resolveRun();
        }
    }
}
