package org.stcs.receiver.ofdm;

import java.util.function.Consumer;

/**
 * Turns a stream of time-domain samples into slots. How the stream is cut into calls makes no difference. It allocates
 * nothing, unless the FFT's size is not a power of two.
 *
 * <p>The first frame that is found gets the block number of the nearest frame start, counted from sample 0. A slot whose
 * samples were lost is left out. The first frame's slots wait for the next preamble, which shows the sample clock's error,
 * or for {@link #flush}.
 */
public final class OfdmReceiver {
    /** Where slots go, in order. */
    @FunctionalInterface
    public interface Slots {
        /** The P complex values are valid only during the call. */
        void onSlot(long slot, float[] samples);
    }

    /** What happens to the timing. */
    public enum Event {
        PREAMBLE_SEEN,
        /** A preamble was not where it was due, so the search begins again. */
        TIMING_LOST,
        /** Three frames' worth of samples have passed without a first preamble, and no finding says why. */
        NOTHING_FOUND
    }

    private enum State {
        SEARCHING,
        AWAITING_PREAMBLE,
        TRAINING
    }

    private static final int CHUNK = 4096;

    /** Samples lost unseen bring a preamble forward, so a new search starts up to this many samples back. */
    private static final int LOOK_BACK = 1 << 15;

    private static final int FRAMES_BEFORE_WARNING = 3;

    private static final int DC_ROUNDS = 3;

    /** Searching the conjugated samples too doubles the cost, so it is done for only two frames in this many. */
    private static final int FRAMES_BETWEEN_CONJUGATE_TRIALS = 16;

    private final OfdmLayout layout;
    private final SlotOutput output;
    private final Consumer<Event> events;
    private final SampleHistory history;
    private final Demodulator demodulator;
    private final PreambleProbe probe;
    private final Twiddles twiddles;
    private final Synchroniser timing;
    private final PreamblePairs pairs;
    private final DcOffset dc;
    private final IqBalance balance;
    private final PhaseRamp ramp;
    private final SampleClock clock;
    private final int[] pilots;
    private final int[] bodies;
    private final float[] slot;
    private final int lookAhead;
    private final IqStatus status;
    private State state = State.SEARCHING;
    private long cursor;
    private long lastTried;
    private long samplesUntilWarning;
    private long searched;
    private long heldUntil;
    private long block = -1;
    private long blockStart;
    private int row;

    /**
     * @param conjugates whether the link asks for its samples to be conjugated. The slots are then handed on conjugated
     *     once more, for the estimator to restore.
     */
    public OfdmReceiver(OfdmLayout layout, boolean conjugates, Slots slots, Consumer<Event> events) {
        this.layout = layout;
        this.events = events;
        lookAhead = layout.symbolStart(layout.preambleSymbols()) + 2 * layout.longestSymbol();
        history = new SampleHistory(LOOK_BACK + lookAhead + 4 * layout.longestSymbol() + 2 * CHUNK, conjugates);
        demodulator = new Demodulator(layout, history);
        probe = new PreambleProbe(layout, history, demodulator);
        twiddles = new Twiddles(layout.fftSize());
        timing = new Synchroniser(layout, probe, twiddles);
        status = new IqStatus(conjugates);
        pairs = new PreamblePairs(layout, demodulator);
        dc = new DcOffset(layout, history);
        balance = new IqBalance(history, status);
        ramp = new PhaseRamp(layout);
        clock = new SampleClock(layout, ramp, status);
        output = new SlotOutput(layout, ramp, conjugates, slots);
        pilots = layout.pilotArray();
        bodies = layout.trainingSymbols().stream().mapToInt(layout::bodyStart).toArray();
        slot = new float[2 * pilots.length];
        restart();
    }

    /** Hands on the slots that wait, and forgets the stream. The next sample is number 0. */
    public void restart() {
        flush();
        history.restart(0);
        balance.restart();
        clock.restart();
        status.anyFrame = false;
        status.conjugatedPreamble = false;
        status.level.restart();
        block = -1;
        samplesUntilWarning = (long) FRAMES_BEFORE_WARNING * layout.frameSamples();
        searchFrom(-layout.prefix());
    }

    /** Takes that many complex samples, from float {@code offset} on. NaN counts as lost. */
    public void accept(float[] iq, int offset, int samples) {
        status.level.accept(iq, offset, samples, status.anyFrame);
        for (int done = 0; done < samples; ) {
            int piece = (int) Math.min(samples - done, Math.min(CHUNK, needed() - history.end()));
            history.append(iq, offset + 2 * done, piece);
            done += piece;
            work();
        }
    }

    /** Passes over samples that were lost. Timing is kept across a gap of up to a frame, or 32,768 samples. */
    public void skip(long samples) {
        if (samples > LOOK_BACK && (state == State.SEARCHING || samples > layout.frameSamples())) {
            flush();
            history.restart(history.end() + samples);
            searchFrom(history.end() - layout.prefix());
            return;
        }
        for (long left = samples; left > 0; ) {
            int piece = (int) Math.min(left, Math.min(CHUNK, needed() - history.end()));
            history.appendLost(piece);
            left -= piece;
            work();
        }
    }

    /** Receives real values that were dropped because some are not finite, to check their byte order. */
    public void sawUnreadable(float[] values, int count) {
        if (!status.anyFrame) {
            status.level.acceptUnreadable(values, count);
        }
    }

    /** Whether slots are waiting for the next preamble. */
    public boolean holdsSlots() {
        return output.hasSlots();
    }

    /** Hands on the slots that wait, because the stream has ended or paused. */
    public void flush() {
        if (output.hasSlots() && state != State.TRAINING) {
            clock.missedPreamble();
        }
        output.release(clock.error());
    }

    /** Returns the same object at every call. Any thread may read it. */
    public IqStatus status() {
        return status;
    }

    /** The carrier offset that is being removed, in cycles per symbol with its prefix. */
    public double offsetCyclesPerSlot() {
        return timing.offset() * (layout.fftSize() + layout.prefix()) / layout.fftSize();
    }

    /**
     * The position up to which the next step needs samples. The history is never filled beyond it, so that results do
     * not depend on how the input was split.
     */
    private long needed() {
        return switch (state) {
            case SEARCHING -> cursor + lookAhead;
            case AWAITING_PREAMBLE -> timing.place() + lookAhead;
            case TRAINING -> timing.place() + bodies[row] + windowShift() + layout.fftSize();
        };
    }

    private void work() {
        while (needed() <= history.end()) {
            switch (state) {
                case SEARCHING -> search();
                case AWAITING_PREAMBLE -> track();
                case TRAINING -> train();
            }
        }
    }

    private void searchFrom(long place) {
        state = State.SEARCHING;
        status.locked = false;
        cursor = place;
        searched = 0;
        // A wrong DC offset, from a damaged preamble, must not hide the next ones.
        history.clearDcCorrection();
        lastTried = place - layout.fftSize();
    }

    /**
     * Takes one step of the search. A window that is a quarter of a symbol off still shows the preamble, so positions
     * are skipped unless strong interference is present.
     */
    private void search() {
        int step = layout.timingStep();
        if (cursor + step - lastTried > layout.fftSize() / 4
                || demodulator.isInStrongSymbol(cursor + layout.bodyStart(0))) {
            lastTried = cursor;
            if (probe.detects(cursor) && acquire()) {
                measurePreamble();
                beginFrame();
                return;
            }
            tryConjugated();
        }
        cursor += step;
        searched += step;
        if (cursor > heldUntil) {
            flush();
        }
        if (block < 0 && samplesUntilWarning > 0 && (samplesUntilWarning -= step) <= 0 && !status.knowsWhyNoFrame()) {
            events.accept(Event.NOTHING_FOUND);
        }
    }

    /** A DC offset on a pilot misleads the first acquisition, which is repeated once the offset is removed. */
    private boolean acquire() {
        boolean found = timing.acquire(cursor);
        for (int round = 0; found && round < DC_ROUNDS && readPairs() && dc.update(pairs); round++) {
            found = timing.acquire(cursor);
        }
        return found;
    }

    /**
     * Looks for a conjugated preamble. This begins half a frame into a search, so that a stream that starts with a
     * frame never spends time on it.
     */
    private void tryConjugated() {
        long halfFrames = 2 * searched / layout.frameSamples() % (2 * FRAMES_BETWEEN_CONJUGATE_TRIALS);
        if (halfFrames >= 1 && halfFrames <= 4 && !status.conjugatedPreamble && probe.detectsConjugated(cursor)) {
            status.conjugatedPreamble = true;
        }
    }

    private void track() {
        switch (timing.track()) {
            case SEEN -> {
                measurePreamble();
                timing.followClock(clock.error(), true);
                beginFrame();
            }
            case LOST_IN_TRANSIT -> {
                clock.missedPreamble();
                timing.followClock(clock.error(), false);
                beginFrame();
            }
            case ABSENT -> {
                events.accept(Event.TIMING_LOST);
                long afterLastPreamble = Math.max(blockStart, cursor) + layout.symbolStart(layout.preambleSymbols());
                searchFrom(Math.max(timing.place() - LOOK_BACK, afterLastPreamble));
            }
        }
    }

    private void measurePreamble() {
        if (readPairsWithoutDc()) {
            if (balance.update(pairs)) {
                timing.measureOffsetAgain();
                readPairsWithoutDc();
                balance.refine(pairs);
            }
            clock.sawPreamble(pairs, timing.place());
        }
        status.anyFrame = true;
        status.conjugatedPreamble = false;
        events.accept(Event.PREAMBLE_SEEN);
    }

    private boolean readPairsWithoutDc() {
        return readPairs() && (!dc.update(pairs) || readPairs());
    }

    private boolean readPairs() {
        return pairs.read(timing.place(), timing.offset(), timing.cyclesLeft());
    }

    private void beginFrame() {
        output.release(clock.error());
        if (clock.beginFrame()) {
            output.hold(clock.error());
        }
        long frame = layout.frameSamples();
        block = block < 0
                ? Math.max(timing.reference() + frame / 2, 0) / frame
                : block + Math.max((timing.reference() - blockStart + frame / 2) / frame, 1);
        blockStart = timing.reference();
        row = 0;
        status.locked = true;
        state = State.TRAINING;
    }

    /** How many samples the clock has moved the present slot since the frame began. */
    private int windowShift() {
        return (int) Math.round(clock.windowError() * bodies[row]);
    }

    private void train() {
        int shift = windowShift();
        int time = bodies[row] - bodies[0];
        if (demodulator.transform(timing.place() + bodies[row] + shift, timing.offset())) {
            demodulator.pick(0, timing.offset() * (time + shift) / layout.fftSize(), slot);
            undoDelay(
                    (int) (timing.reference() - timing.place()) - shift,
                    timing.referenceFraction() + clock.error() * time);
            clock.sawSlot(time, slot);
            output.put(block * bodies.length + row, time, slot);
        }
        if (++row == bodies.length) {
            timing.expectNextFrame(clock.windowError());
            // A clock that is not yet known may bring the next preamble so late that it has to be searched for.
            heldUntil = timing.place() + (long) (PreambleDrift.LARGEST_ERROR * layout.frameSamples());
            state = State.AWAITING_PREAMBLE;
        }
    }

    private void undoDelay(int whole, double drift) {
        if (drift != 0) {
            ramp.undo(whole + drift, slot, slot);
            return;
        }
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            float cos = twiddles.cos(pilots[pilot], whole);
            float sin = twiddles.sin(pilots[pilot], whole);
            float re = slot[2 * pilot];
            slot[2 * pilot] = re * cos - slot[2 * pilot + 1] * sin;
            slot[2 * pilot + 1] = re * sin + slot[2 * pilot + 1] * cos;
        }
    }
}
