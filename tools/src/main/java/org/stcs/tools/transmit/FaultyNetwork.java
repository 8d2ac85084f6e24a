package org.stcs.tools.transmit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Loses, delays and repeats datagrams, and counts the slots in them. The same seed gives the same faults. */
public final class FaultyNetwork {
    /** Takes the datagrams that are not lost. */
    @FunctionalInterface
    public interface Wire {
        void send(ByteBuffer datagram) throws IOException;
    }

    private record Delayed(long due, long order, ByteBuffer datagram) {}

    private final Faults faults;
    private final Wire wire;
    private final SplittableRandom random;
    private final PriorityQueue<Delayed> delayed =
            new PriorityQueue<>(Comparator.comparingLong(Delayed::due).thenComparingLong(Delayed::order));
    private boolean lost;
    private long offered;
    private long delays;
    private long datagramsSent;
    private long lostSlots;
    private long reorderedSlots;
    private long duplicatedSlots;

    public FaultyNetwork(Faults faults, Wire wire) {
        this.faults = faults;
        this.wire = wire;
        random = new SplittableRandom(faults.seed());
    }

    void offer(ByteBuffer datagram, int slots) throws IOException {
        offered++;
        lost = random.nextDouble() < faults.chanceOfLoss(lost);
        if (lost) {
            lostSlots += slots;
        } else {
            if (random.nextDouble() < faults.duplicate()) {
                duplicatedSlots += slots;
                delay(datagram, random.nextInt(faults.depth() + 1));
            }
            if (random.nextDouble() < faults.reorder()) {
                reorderedSlots += slots;
                delay(datagram, 1 + random.nextInt(faults.depth()));
            } else {
                send(datagram);
            }
        }
        release(offered);
    }

    /** Sends what is still delayed. */
    void drain() throws IOException {
        release(Long.MAX_VALUE);
    }

    private void delay(ByteBuffer datagram, int by) {
        ByteBuffer copy = ByteBuffer.allocate(datagram.remaining()).put(datagram.duplicate());
        delayed.add(new Delayed(offered + by, delays++, copy.flip()));
    }

    private void release(long until) throws IOException {
        while (!delayed.isEmpty() && delayed.element().due() <= until) {
            send(delayed.remove().datagram());
        }
    }

    private void send(ByteBuffer datagram) throws IOException {
        wire.send(datagram);
        datagramsSent++;
    }

    public long datagramsSent() {
        return datagramsSent;
    }

    public long lostSlots() {
        return lostSlots;
    }

    public long reorderedSlots() {
        return reorderedSlots;
    }

    public long duplicatedSlots() {
        return duplicatedSlots;
    }
}
