package org.stcs.receiver.wire;

import org.stcs.receiver.ofdm.IqStatus;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.ofdm.OfdmReceiver;

/** The OFDM front stage for a reader that pulls slots. Whenever {@link #hasSlot} is false, {@link #feed} it more. */
public final class StoredSamples extends SlotQueue {
    private final OfdmReceiver receiver;
    private long timingLosses;

    public StoredSamples(OfdmLayout layout, boolean conjugates) {
        super(layout.pilots().size());
        receiver = new OfdmReceiver(
                layout, conjugates, (slot, samples) -> entrance.onSlot(0, slot, 0, samples, 0), this::count);
    }

    /** Takes that many complex samples, from float {@code offset} on. */
    public void feed(float[] iq, int offset, int samples) {
        receiver.accept(iq, offset, samples);
    }

    /** Passes over samples that the recording lacks. */
    public void skip(long samples) {
        receiver.skip(samples);
    }

    /** Ends the input. Slots that were held back may follow. */
    public void finish() {
        receiver.flush();
    }

    public IqStatus status() {
        return receiver.status();
    }

    /** How often a preamble was not where it was due. */
    public long timingLosses() {
        return timingLosses;
    }

    private void count(OfdmReceiver.Event event) {
        timingLosses += event == OfdmReceiver.Event.TIMING_LOST ? 1 : 0;
    }
}
