package org.stcs.receiver.assembly;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Room for one stream, made at the start and lent to one stream id after another. */
public final class StreamEntry {
    /** The {@link #stream} of a place that is free. */
    public static final long FREE = -1;

    private final int position;
    private final AssemblyRules rules;
    private final Counters counters;
    private final BlockAssembler assembler;
    private final @Nullable JumpFilter filter;

    /** Null in the place of another worker. */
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

    /** From 0 up to the limit on streams. */
    public int position() {
        return position;
    }

    /** The unsigned 32-bit id of the stream that is here, or {@link #FREE}. Any thread may ask. */
    public long stream() {
        return stream;
    }

    /** Those of the stream that is here. Any thread may read them. */
    public Counters counters() {
        return counters;
    }

    /** Whether the block that closes next, or is being handled, is this stream's first, so that older state belongs to another. */
    public boolean isFirstBlock() {
        return firstBlock;
    }

    /** The block that closes next, which may be empty. For the worker that owns this place. */
    public Block oldestBlock() {
        return assembler.oldestBlock();
    }

    /** Present once two senders have used the id of the stream that is here, or was here last. Any thread may ask. */
    public Optional<Finding> twoSenders() {
        return senders == null ? Optional.empty() : senders.finding();
    }

    /** Whether the stream has ever filled half a block, which noise on the wire does not do. */
    boolean isEstablished() {
        return established;
    }

    long lastArrivalNanos() {
        return lastArrivalNanos;
    }

    void lendTo(int id) {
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

    /** When silence will next change something here. */
    long deadlineNanos() {
        if (stream == FREE) {
            return Long.MAX_VALUE;
        }
        return lastArrivalNanos + (isWaiting() ? rules.blockTimeoutNanos() : rules.streamTimeoutNanos());
    }

    void stopWaiting() {
        settleFilter();
        assembler.closeAll();
    }

    void finish() {
        settleFilter();
        assembler.finish();
    }

    void vacate() {
        settleFilter();
        assembler.restart();
        established = false;
        stream = FREE;
    }

    private void settleFilter() {
        if (filter != null) {
            filter.settle();
        }
    }
}
