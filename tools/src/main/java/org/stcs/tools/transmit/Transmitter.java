package org.stcs.tools.transmit;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;

/** Packs a capture's slots into native datagrams. A datagram leaves when it is full, or at the end of a block. */
public final class Transmitter implements SlotSink {
    private final Capture capture;
    private final Packing packing;
    private final FaultyNetwork network;
    private final BooleanSupplier stopped;
    private final NativeDatagram datagram = new NativeDatagram();
    private boolean open;
    private long indexOffset;
    private long slotLimit = Long.MAX_VALUE;
    private long slots;
    private long clippedValues;

    public Transmitter(Capture capture, Packing packing, FaultyNetwork network, BooleanSupplier stopped) {
        this.capture = capture;
        this.packing = packing;
        this.network = network;
        this.stopped = stopped;
    }

    /**
     * Sends the capture that many times. A file's whole blocks are numbered on from pass to pass. Hopping pilots belong
     * to their block numbers, so they, and a journal, start again instead, as a restarted sender would.
     */
    public void send(Player player, long passes) throws IOException, InterruptedException {
        long step = 0;
        if (passes > 1 && capture.slotSpan().isPresent()) {
            long span = capture.slotSpan().getAsLong();
            slotLimit = span - span % capture.link().trainingLength();
            step = capture.link().pilotHopping() ? 0 : slotLimit;
        }
        // No rewind follows the last pass, because it would forget what the capture has to warn of.
        for (long pass = 1; player.play(this) && pass < passes && slots > 0 && wantsMore(); pass++) {
            indexOffset += step;
            capture.rewind();
        }
        flush();
        network.drain();
    }

    @Override
    public void put(int ownStream, long slot, long arrivalNanos, float[] samples) throws IOException {
        if (slot >= slotLimit) {
            return;
        }
        int stream = packing.stream().orElse(ownStream);
        long index = slot + indexOffset;
        if (open && (stream != datagram.stream() || index != datagram.firstSlot() + datagram.count())) {
            flush();
        }
        if (!open) {
            datagram.begin(stream, index, packing.subcarriers(), packing.int16());
            open = true;
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= packing.gain();
        }
        clippedValues += datagram.appendSlot(samples);
        slots++;
        if (datagram.count() == packing.slotsPerDatagram()
                || (index + 1) % capture.link().trainingLength() == 0) {
            flush();
        }
    }

    @Override
    public void silentUntil(long arrivalNanos) throws IOException {
        flush();
    }

    @Override
    public boolean wantsMore() {
        return !stopped.getAsBoolean();
    }

    private void flush() throws IOException {
        if (open) {
            open = false;
            datagram.stampSenderClock(System.nanoTime());
            network.offer(datagram.bytes().clear().limit(datagram.length()), datagram.count());
        }
    }

    /** Those that the network then lost are included. */
    public long slots() {
        return slots;
    }

    public long clippedValues() {
        return clippedValues;
    }
}
