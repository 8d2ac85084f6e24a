package org.stcs.receiver.wire.vita49;

import java.util.Arrays;

/** The counts, timestamps and sizes of the first data packets that a stream holds back, and what they show together. */
final class HeldPackets {
    static final int CAPACITY = 64;

    /** Neighbours in the stream arrive within this many packets of each other. */
    private static final int REORDER = 6;

    /** A step is taken for so many packets if it is within this share of them. */
    private static final double STEP_TOLERANCE = 0.2;

    private final int[] counts = new int[CAPACITY];
    private final int[] payloadBits = new int[CAPACITY];
    private final long[] seconds = new long[CAPACITY];
    private final long[] fractions = new long[CAPACITY];

    /** In samples, by the timestamps. */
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
     * The earliest packet that lies near the median. A wild timestamp is neither.
     *
     * @param anchored whether position 0 is the stream's origin, which one straggler from before it must not move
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

    /** Whether most packets last as long as they would with samples of this many bits. */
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

    /** Tells the tolerance of the clock's errors, unless a few gaps under an exact clock explain them all. */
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

    /** NaN if it is a packet or more. */
    private double errorAfter(int index, int sampleBits) {
        int samples = payloadBits[index] / sampleBits;
        double error = stepAfter(index) - samples;
        return Math.abs(error) < samples ? error : Double.NaN;
    }

    /** In samples, to the packet with the next count. NaN if that is not here. */
    private double stepAfter(int index) {
        for (int next = Math.max(index - REORDER, 0); next < Math.min(index + REORDER, size); next++) {
            if (counts[next] == (counts[index] + 1) % VitaPacket.COUNTS) {
                return positions[next] - positions[index];
            }
        }
        return Double.NaN;
    }
}
