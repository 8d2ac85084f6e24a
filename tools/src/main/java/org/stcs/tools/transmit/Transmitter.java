package org.stcs.tools.transmit;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.MatrixFile;

/**
 * Sends a capture's slots in a wire format, once or again and again. Samples and indices go as they were captured, so the
 * receiver needs the same corrections in its link.
 */
public final class Transmitter implements SlotSink {
    private final Capture capture;
    private final Packing packing;
    private final FaultyNetwork network;
    private final BooleanSupplier stopped;
    private final Encoder encoder;
    private long indexOffset;
    private long firstSlot;
    private long slotLimit = Long.MAX_VALUE;
    private long slots;

    /** {@code link} is the capture's, with its subcarriers where the wire format has them. */
    public Transmitter(Capture capture, Link link, Packing packing, FaultyNetwork network, BooleanSupplier stopped) {
        this.capture = capture;
        this.packing = packing;
        this.network = network;
        this.stopped = stopped;
        encoder = packing.wire().encoder(link, network::offer);
    }

    /**
     * Sends the capture that many times. The block numbers of a file continue from pass to pass. They start again, as
     * from a restarted sender, where continuing would change the pilots: with hopping, or if the file ends part of the
     * way through the patterns of its pilot matrix. A journal's also start again.
     */
    public void send(Player player, long passes) throws IOException, InterruptedException {
        int length = capture.link().trainingLength();
        long offset = capture.link().slotOffset();
        // This is where the first whole block starts, in the capture's own slot indices.
        long start = offset < 0 ? -offset : Math.floorMod(-offset, length);
        long blocks = (capture.slotSpan().orElse(0) - start) / length;
        long step = 0;
        if (passes > 1 && blocks > 0) {
            slotLimit = start + blocks * length;
            boolean patternsRepeat = blocks % MatrixFile.patterns(capture.link()) == 0;
            step = patternsRepeat && !capture.link().pilotHopping() ? blocks * length : 0;
        }
        // The capture is not rewound after the last pass, because that would clear its warnings.
        for (long pass = 1; player.play(this) && pass < passes && slots > 0 && wantsMore(); pass++) {
            indexOffset += step;
            firstSlot = step == 0 ? 0 : start;
            capture.rewind();
        }
        encoder.finish();
        network.drain();
    }

    @Override
    public void put(int ownStream, long slot, long arrivalNanos, float[] samples) throws IOException {
        if (slot < firstSlot || slot >= slotLimit) {
            return;
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= packing.gain();
        }
        encoder.put(packing.stream().orElse(ownStream), slot + indexOffset, samples);
        slots++;
    }

    @Override
    public void silentUntil(long arrivalNanos) throws IOException {
        encoder.flush();
    }

    @Override
    public boolean wantsMore() {
        return !stopped.getAsBoolean();
    }

    /** Counts the slots that were sent, including those that the network then lost. */
    public long slots() {
        return slots;
    }

    public long clippedValues() {
        return encoder.clippedValues();
    }
}
