package org.stcs.receiver.wire.vita49;

import java.util.Arrays;

/**
 * Records the packet counts, timestamps and sizes of a stream's first data packets, and derives the stream's timing
 * from them.
 */
final class HeldPackets {
    static final int CAPACITY = 64;

    /** Neighbours in the stream arrive within this many packets of each other. */
    private static final int REORDER = 6;

    /** The time between two packets matches a packet's length if it is within this share of that length. */
    private static final double STEP_TOLERANCE = 0.2;

    private final int[] counts = new int[CAPACITY];
    private final int[] payloadBits = new int[CAPACITY];
    private final long[] seconds = new long[CAPACITY];
    private final long[] fractions = new long[CAPACITY];

    /** Each packet's position in samples, according to its timestamp. */
    private final double[] positions = new double[CAPACITY];

    private final double[] sorted = new double[CAPACITY];
    private int size;

    void clear() {
        size = 0;
    }

    void add(VitaPacket packet, double position) {
        counts[size] = packet.count();
        payloadBits[size] = packet.payloadBits();
        seconds[size] = packet.seconds();
        fractions[size] = packet.fraction();
        positions[size++] = position;
    }

    /**
     * Returns the index of the earliest packet. Packets far from the median position are ignored, since their
     * timestamps are corrupt.
     *
     * @param anchored whether position 0 is the stream's origin, which one late packet from before it must not move
     */
    int earliest(SamplePlacer placer, int packetSamples, boolean anchored) {
        System.arraycopy(positions, 0, sorted, 0, size);
        Arrays.sort(sorted, 0, size);
        double median = sorted[size / 2];
        int earliest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < size; index++) {
            double position = positions[index];
            boolean earlier = position < least || (position == least && index < REORDER && precedes(index, earliest));
            if (earlier
                    && placer.isNear(position - median, packetSamples)
                    && (!anchored || position > -0.5 || median < 0)) {
                least = position;
                earliest = index;
            }
        }
        return earliest;
    }

    private boolean precedes(int index, int other) {
        int behind = Math.floorMod(counts[other] - counts[index], VitaPacket.COUNTS);
        return behind > 0 && behind < REORDER;
    }

    /** Whether another packet has the timestamp of this one. */
    boolean isStampRepeated(int index) {
        for (int other = 0; other < size && index < size; other++) {
            if (counts[other] != counts[index]
                    && seconds[other] == seconds[index]
                    && fractions[other] == fractions[index]) {
                return true;
            }
        }
        return false;
    }

    /** Whether most timestamp steps match the packets' lengths, if a sample has this many bits. */
    boolean keepTimeWith(int sampleBits) {
        int votes = 0;
        for (int index = 0; index < size; index++) {
            int samples = payloadBits[index] / sampleBits;
            double error = stepAfter(index) - samples;
            if (!Double.isNaN(error)) {
                votes += Math.abs(error) <= STEP_TOLERANCE * samples ? 1 : -1;
            }
        }
        return votes > 0;
    }

    /** Passes the timestamps' errors to the tolerance, unless an exact clock with a few gaps explains them all. */
    void showErrors(StampTolerance tolerance, int sampleBits) {
        int votes = 0;
        boolean coarse = false;
        for (int index = 0; index < size; index++) {
            double error = errorAfter(index, sampleBits);
            if (!Double.isNaN(error)) {
                coarse |= !tolerance.mayBeGap(error);
                votes += tolerance.isExact(error) ? -1 : 1;
            }
        }
        for (int index = 0; index < size && (coarse || votes >= REORDER); index++) {
            tolerance.observe(errorAfter(index, sampleBits), payloadBits[index] / sampleBits);
        }
    }

    /**
     * The timestamp step after this packet minus the packet's length, in samples. NaN if that is a whole packet or
     * more.
     */
    private double errorAfter(int index, int sampleBits) {
        int samples = payloadBits[index] / sampleBits;
        double error = stepAfter(index) - samples;
        return Math.abs(error) < samples ? error : Double.NaN;
    }

    /** The timestamp step to the packet with the next count, in samples. NaN if that packet is not held. */
    private double stepAfter(int index) {
        for (int next = Math.max(index - REORDER, 0); next < Math.min(index + REORDER, size); next++) {
            if (counts[next] == (counts[index] + 1) % VitaPacket.COUNTS) {
                return positions[next] - positions[index];
            }
        }
        return Double.NaN;
    }
}
