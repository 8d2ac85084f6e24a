package org.stcs.tools.transmit;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.link.MatrixFile;

/** Sends a capture's slots in a wire format, once or again and again. */
public final class Transmitter implements SlotSink {
    private final Capture capture;
    private final Packing packing;
    private final FaultyNetwork network;
    private final BooleanSupplier stopped;
    private final Encoder encoder;
    private long indexOffset;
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
     * Sends the capture that many times. A file's whole blocks are numbered on from pass to pass. Hopping pilots belong
     * to their block numbers, so they, and a journal, start again instead, as a restarted sender would. So does a file
     * that ends part of the way through the patterns of its pilot matrix.
     */
    public void send(Player player, long passes) throws IOException, InterruptedException {
        long step = 0;
        if (passes > 1 && capture.slotSpan().isPresent()) {
            long span = capture.slotSpan().getAsLong();
            slotLimit = span - span % capture.link().trainingLength();
            boolean patternsRepeat =
                    slotLimit / capture.link().trainingLength() % MatrixFile.patterns(capture.link()) == 0;
            step = patternsRepeat && !capture.link().pilotHopping() ? slotLimit : 0;
        }
        // No rewind follows the last pass, because it would forget what the capture has to warn of.
        for (long pass = 1; player.play(this) && pass < passes && slots > 0 && wantsMore(); pass++) {
            indexOffset += step;
            capture.rewind();
        }
        encoder.finish();
        network.drain();
    }

    @Override
    public void put(int ownStream, long slot, long arrivalNanos, float[] samples) throws IOException {
        if (slot >= slotLimit) {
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

    /** Those that the network then lost are included. */
    public long slots() {
        return slots;
    }

    public long clippedValues() {
        return encoder.clippedValues();
    }
}
