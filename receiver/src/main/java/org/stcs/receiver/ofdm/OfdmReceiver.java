package org.stcs.receiver.ofdm;

import java.util.function.Consumer;

/**
 * Turns a stream of time-domain samples into slots. How the stream is cut into calls makes no difference. It allocates
 * nothing, unless the FFT's size is not a power of two.
 *
 * <p>The first frame that is found gets the block number of the nearest frame start, counted from sample 0. A slot whose
 * samples were lost is left out.
 */
public final class OfdmReceiver {
    /** Where slots go, each as soon as its last sample is there. */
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
        /** Three frames' worth of samples have passed without a first preamble. */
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

    private static final int FRAMES_OF_PATIENCE = 3;

    private final OfdmLayout layout;
    private final Slots slots;
    private final Consumer<Event> events;
    private final SampleHistory history;
    private final Demodulator demodulator;
    private final PreambleProbe probe;
    private final Twiddles twiddles;
    private final Synchroniser timing;
    private final int[] pilots;
    private final int[] bodies;
    private final float[] slot;
    private final int lookAhead;
    private final IqStatus status = new IqStatus();
    private State state = State.SEARCHING;
    private long cursor;
    private long lastTried;
    private long patience;
    private long block = -1;
    private long blockStart;
    private int row;

    public OfdmReceiver(OfdmLayout layout, Slots slots, Consumer<Event> events) {
        this.layout = layout;
        this.slots = slots;
        this.events = events;
        lookAhead = layout.symbolStart(layout.preambleSymbols()) + 2 * layout.longestSymbol();
        history = new SampleHistory(LOOK_BACK + lookAhead + 4 * layout.longestSymbol() + 2 * CHUNK);
        demodulator = new Demodulator(layout, history);
        probe = new PreambleProbe(layout, demodulator);
        twiddles = new Twiddles(layout.fftSize());
        timing = new Synchroniser(layout, probe, twiddles);
        pilots = layout.pilotArray();
        bodies = layout.trainingSymbols().stream().mapToInt(layout::bodyStart).toArray();
        slot = new float[2 * pilots.length];
        restart();
    }

    /** Forgets the stream. The next sample is number 0. */
    public void restart() {
        history.restart(0);
        status.level.restart();
        block = -1;
        patience = (long) FRAMES_OF_PATIENCE * layout.frameSamples();
        searchFrom(-layout.prefix());
    }

    /** Takes that many complex samples, from float {@code offset} on. NaN counts as lost. */
    public void accept(float[] iq, int offset, int samples) {
        status.level.accept(iq, offset, samples);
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

    /** The same one at every call, for any thread to read. */
    public IqStatus status() {
        return status;
    }

    /** The offset that is being removed, in cycles for each symbol with its prefix. */
    public double offsetCyclesPerSlot() {
        return timing.offset() * (layout.fftSize() + layout.prefix()) / layout.fftSize();
    }

    /** The history is never filled beyond this, so that each step sees the same samples however they came. */
    private long needed() {
        return switch (state) {
            case SEARCHING -> cursor + lookAhead;
            case AWAITING_PREAMBLE -> timing.place() + lookAhead;
            case TRAINING -> timing.place() + bodies[row] + layout.fftSize();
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
        lastTried = place - layout.fftSize();
    }

    /** A window a quarter of a symbol off still shows the preamble, unless strong junk leaks into it. */
    private void search() {
        int step = layout.timingStep();
        if (cursor + step - lastTried > layout.fftSize() / 4
                || demodulator.isInStrongSymbol(cursor + layout.bodyStart(0))) {
            lastTried = cursor;
            if (probe.detects(cursor) && timing.acquire(cursor)) {
                events.accept(Event.PREAMBLE_SEEN);
                beginFrame();
                return;
            }
        }
        cursor += step;
        if (block < 0 && patience > 0 && (patience -= step) <= 0) {
            events.accept(Event.NOTHING_FOUND);
        }
    }

    private void track() {
        switch (timing.track()) {
            case SEEN -> {
                events.accept(Event.PREAMBLE_SEEN);
                beginFrame();
            }
            case LOST_IN_TRANSIT -> beginFrame();
            case ABSENT -> {
                events.accept(Event.TIMING_LOST);
                long afterLastPreamble = Math.max(blockStart, cursor) + layout.symbolStart(layout.preambleSymbols());
                searchFrom(Math.max(timing.place() - LOOK_BACK, afterLastPreamble));
            }
        }
    }

    private void beginFrame() {
        long frame = layout.frameSamples();
        block = block < 0
                ? Math.max(timing.reference() + frame / 2, 0) / frame
                : block + Math.max((timing.reference() - blockStart + frame / 2) / frame, 1);
        blockStart = timing.reference();
        row = 0;
        status.locked = true;
        state = State.TRAINING;
    }

    private void train() {
        if (demodulator.transform(timing.place() + bodies[row], timing.offset())) {
            demodulator.pick(0, timing.offset() * (bodies[row] - bodies[0]) / layout.fftSize(), slot);
            int early = (int) (timing.reference() - timing.place());
            for (int pilot = 0; pilot < pilots.length; pilot++) {
                float cos = twiddles.cos(pilots[pilot], early);
                float sin = twiddles.sin(pilots[pilot], early);
                float re = slot[2 * pilot];
                slot[2 * pilot] = re * cos - slot[2 * pilot + 1] * sin;
                slot[2 * pilot + 1] = re * sin + slot[2 * pilot + 1] * cos;
            }
            slots.onSlot(block * bodies.length + row, slot);
        }
        if (++row == bodies.length) {
            timing.expectNextFrame();
            state = State.AWAITING_PREAMBLE;
        }
    }
}
