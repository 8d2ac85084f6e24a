package org.stcs.receiver.wire.codec;

import java.util.Arrays;
import java.util.List;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.ofdm.ByteOrderAdvice;
import org.stcs.receiver.ofdm.IqStatus;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.ofdm.OfdmReceiver;

/** Reorders pieces of time-domain IQ for the OFDM front stage, and reports the gaps that are never filled. */
final class Resequencer implements ValueSink {
    private static final int CAPACITY = 1 << 19;

    /** A gap counts as lost once this many later pieces have arrived, or after {@link #GAP_TIMEOUT_NANOS}. */
    private static final int PIECES_AWAITED = 64;

    private static final long GAP_TIMEOUT_NANOS = 100_000_000;

    /**
     * An old position means that the sender has restarted if it follows this much silence, or if more old pieces arrive
     * in a row than a network would duplicate.
     */
    private static final long RESTART_SILENCE_NANOS = 500_000_000;

    private static final int PIECES_OF_A_RESTART = 128;
    private static final long NONE = -1;

    private final OfdmReceiver receiver;
    private final SlotHandler slots;
    private final Findings findings;
    private final ByteOrderAdvice advice;

    /** The values from {@link #next} on. NaN marks one that has not come. */
    private final float[] ring = new float[CAPACITY];

    private volatile int stream;
    private long next;
    private long end;
    private int piecesWaiting;
    private int piecesBehind;
    private long waitingSince;
    private long nowNanos;
    private long lastArrivalNanos;
    private long unconfirmedPosition = NONE;
    private boolean started;

    Resequencer(OfdmLayout layout, boolean conjugates, ByteOrderAdvice advice, SlotHandler slots, Findings findings) {
        this.advice = advice;
        this.slots = slots;
        this.findings = findings;
        receiver = new OfdmReceiver(layout, conjugates, this::onSlot, this::onEvent);
        Arrays.fill(ring, Float.NaN);
    }

    IqStatus status() {
        return receiver.status();
    }

    /** Any thread may call this. */
    List<StreamFinding> findings() {
        long id = Integer.toUnsignedLong(stream);
        return status().findings(advice).stream()
                .map(finding -> new StreamFinding(id, finding))
                .toList();
    }

    @Override
    public void put(long position, float[] values, int count, long arrivalNanos) {
        boolean afterSilence = arrivalNanos - lastArrivalNanos > RESTART_SILENCE_NANOS;
        nowNanos = arrivalNanos;
        lastArrivalNanos = arrivalNanos;
        if (position + count <= next) {
            if (!afterSilence && ++piecesBehind < PIECES_OF_A_RESTART) {
                return;
            }
            release();
            restart(stream);
        }
        piecesBehind = 0;
        if (position + count > next + CAPACITY && !makeRoom(position, count)) {
            return;
        }
        started = true;
        if (position == next && end == next && count % 2 == 0) {
            next += count;
            end = next;
            receiver.accept(values, 0, count / 2);
        } else {
            hold(position, values, count);
        }
    }

    @Override
    public void sawUnreadable(float[] values, int count) {
        receiver.sawUnreadable(values, count);
    }

    /**
     * Advances the ring to a position far ahead, and returns whether it did. Such a position is accepted only at the
     * start, or once a second piece near it confirms it.
     */
    private boolean makeRoom(long position, int count) {
        boolean adjoining = position <= end + CAPACITY / 4;
        if (started
                && !adjoining
                && (unconfirmedPosition == NONE || Math.abs(position - unconfirmedPosition) > CAPACITY / 2)) {
            unconfirmedPosition = position;
            findings.count(Counter.MALFORMED_POSITION);
            return false;
        }
        unconfirmedPosition = NONE;
        release();
        if (position + count > next + CAPACITY) {
            pass((position - CAPACITY / 4 - next) / 2);
            end = next;
        }
        return true;
    }

    private void hold(long position, float[] values, int count) {
        boolean wasWaiting = isWaiting();
        for (long at = Math.max(position, next); at < position + count; at++) {
            ring[index(at)] = values[(int) (at - position)];
        }
        end = Math.max(end, position + count);
        if (deliver() || !wasWaiting) {
            piecesWaiting = 0;
            waitingSince = nowNanos;
        } else if (++piecesWaiting >= PIECES_AWAITED) {
            // Later gaps have waited nearly as long, so their count does not start from zero.
            piecesWaiting = PIECES_AWAITED * 3 / 4;
            skipGap();
        }
    }

    /** Hands on the samples up to the next gap, and returns whether there were any. */
    private boolean deliver() {
        long from = next;
        int samples;
        do {
            int at = index(next);
            samples = 0;
            while (at + 2 * samples < CAPACITY && next + 2L * samples < end && isThere(at + 2 * samples)) {
                samples++;
            }
            receiver.accept(ring, at, samples);
            Arrays.fill(ring, at, at + 2 * samples, Float.NaN);
            next += 2L * samples;
        } while (samples > 0);
        return next > from;
    }

    private void skipGap() {
        long samples = 0;
        for (long at = next; at + 1 < end && !isThere(index(at)); at += 2) {
            Arrays.fill(ring, index(at), index(at) + 2, Float.NaN);
            samples++;
        }
        pass(samples);
        deliver();
    }

    private void pass(long samples) {
        Arrays.fill(ring, index(next), index(next) + (samples > 0 ? 2 : 0), Float.NaN);
        receiver.skip(samples);
        next += 2 * samples;
    }

    private void release() {
        while (isWaiting()) {
            skipGap();
        }
    }

    /** Half a sample at the end is no gap. */
    private boolean isWaiting() {
        return end - next > 1;
    }

    private boolean isThere(int at) {
        return !Float.isNaN(ring[at]) && !Float.isNaN(ring[at + 1]);
    }

    private static int index(long position) {
        return (int) (position & (CAPACITY - 1));
    }

    @Override
    public void restart(int id) {
        for (long at = next; at < end; at++) {
            ring[index(at)] = Float.NaN;
        }
        receiver.restart();
        stream = id;
        next = 0;
        end = 0;
        unconfirmedPosition = NONE;
        started = false;
    }

    @Override
    public long deadlineNanos() {
        if (isWaiting()) {
            return waitingSince + GAP_TIMEOUT_NANOS;
        }
        return receiver.holdsSlots() ? lastArrivalNanos + GAP_TIMEOUT_NANOS : NEVER;
    }

    @Override
    public void expire(long nanos) {
        nowNanos = nanos;
        release();
        receiver.flush();
    }

    private void onSlot(long slot, float[] samples) {
        slots.onSlot(stream, slot, nowNanos, samples, 0);
    }

    private void onEvent(OfdmReceiver.Event event) {
        switch (event) {
            case PREAMBLE_SEEN -> {
                findings.count(Counter.PREAMBLES);
                findings.sawCarrierOffset(receiver.offsetCyclesPerSlot());
            }
            case TIMING_LOST -> findings.count(Counter.TIMING_LOSSES);
            case NOTHING_FOUND ->
                findings.warn("no preamble in the first three frames' worth of IQ, and " + IqStatus.WHAT_TO_TRY);
        }
    }
}
