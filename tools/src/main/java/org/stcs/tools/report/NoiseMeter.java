package org.stcs.tools.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.capture.Capture;

/**
 * Finds a noise level from the truth, without an estimator. It is the power of {@code y - X h} in each block's last slot,
 * for which the truth holds even if the channel moves. Each slot is first turned by the phase that fits best, which takes
 * out a carrier offset.
 */
public final class NoiseMeter {
    /** This many complex values give the level within about 0.02 dB. */
    private static final int ENOUGH_VALUES = 1 << 16;

    /** If the observations hold the truth at a gain further from 1 than this factor, the difference is not noise. */
    private static final double MAX_GAIN_ERROR = 1.25;

    private static final int BLOCKS_FOR_POWER = 16;

    private final Link link;
    private final Pilots pilots;
    private final float[] channel;

    /** For each pilot subcarrier, its index among the outputs, or -1 if the truth lacks it or it is unused. */
    private final int[] outputOf;

    private final float[] onPilots;
    private final float[] expected;
    private double expectedEnergy;
    private double receivedEnergy;
    private double matchedEnergy;

    /** The degrees of freedom, in complex values. Each fitted phase takes away half of one. */
    private double freeValues;

    private NoiseMeter(Link link) {
        this.link = link;
        pilots = new Pilots(link);
        channel = new float[2 * link.channelSize()];
        List<Integer> outputs = Arrays.stream(link.outputSubcarriers()).boxed().toList();
        int[] unused = link.unusedSubcarriers();
        outputOf = IntStream.of(link.subcarrierPositions())
                .map(position -> Arrays.binarySearch(unused, position) < 0 ? outputs.indexOf(position) : -1)
                .toArray();
        onPilots = new float[2 * link.slotSize() * link.antennas()];
        expected = new float[2 * link.trainingLength() * link.slotSize()];
    }

    /** Reads the start of the capture and rewinds it. Empty if the truth does not explain the observations. */
    public static Optional<NoiseLevel> measure(Capture capture, Truth truth) throws IOException {
        NoiseMeter meter = new NoiseMeter(capture.link());
        int length = capture.link().trainingLength();
        float[] received = new float[2 * capture.link().slotSize()];
        for (long slot = capture.next(received);
                slot != Capture.END && meter.freeValues < ENOUGH_VALUES;
                slot = capture.next(received)) {
            long stream = Integer.toUnsignedLong(capture.stream());
            long index = slot + capture.link().slotOffset();
            if (index >= 0 && index % length == length - 1 && truth.covers(stream, index / length)) {
                truth.read(stream, index / length, meter.channel);
                meter.add(index / length, received);
            }
        }
        capture.rewind();
        return meter.level();
    }

    /**
     * Assumes a fixed SNR against the mean power of each user's first blocks, for when the noise cannot be measured.
     */
    public static NoiseLevel assume(Link link, Truth truth) throws IOException {
        float[] channel = new float[2 * link.channelSize()];
        double energy = 0;
        long blocks = 0;
        for (int user = 0; user < truth.users(); user++) {
            for (long block = 0, used = 0; block < truth.blocks() && used < BLOCKS_FOR_POWER; block++) {
                truth.read(user, block, channel);
                double own = energy(channel);
                if (own > 0 && Double.isFinite(own)) {
                    energy += own;
                    used++;
                    blocks++;
                }
            }
        }
        double power = energy / Math.max(blocks, 1) / link.channelSize();
        return new NoiseLevel(power / Math.pow(10, NoiseLevel.ASSUMED_SNR_DB / 10.0), NoiseLevel.Source.ASSUMED);
    }

    private static double energy(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return sum;
    }

    private void add(long block, float[] received) {
        link.model().conjugateIfStated(received);
        for (int value = 0; value < link.slotSize(); value++) {
            if (outputOf[value % link.subcarriers()] < 0) {
                Arrays.fill(received, 2 * value, 2 * value + 2, 0);
            }
        }
        if (!Double.isFinite(energy(received) + energy(channel))) {
            return;
        }
        int first = expectLastSlot(block);
        double real = 0;
        double imaginary = 0;
        int values = 0;
        for (int at = 0; at < received.length; at += 2) {
            double expectedReal = expected[first + at];
            double expectedImaginary = expected[first + at + 1];
            // Zero means that nothing was sent there, or that the truth lacks the subcarrier.
            if (expectedReal != 0 || expectedImaginary != 0) {
                real += expectedReal * received[at] + expectedImaginary * received[at + 1];
                imaginary += expectedReal * received[at + 1] - expectedImaginary * received[at];
                expectedEnergy += expectedReal * expectedReal + expectedImaginary * expectedImaginary;
                receivedEnergy += (double) received[at] * received[at] + (double) received[at + 1] * received[at + 1];
                values++;
            }
        }
        matchedEnergy += Math.hypot(real, imaginary);
        freeValues += Math.max(values - 0.5, 0);
    }

    /** Returns where in {@link #expected} the slot begins. */
    private int expectLastSlot(long block) {
        int row = 2 * link.antennas();
        for (int column = 0; column < link.slotSize(); column++) {
            int output = outputOf[column % link.subcarriers()];
            if (output >= 0) {
                int receiver = column / link.subcarriers();
                System.arraycopy(channel, (receiver * link.outputs() + output) * row, onPilots, column * row, row);
            }
        }
        int last = link.trainingLength() - 1;
        pilots.observeSlot(block, last, onPilots, expected);
        return 2 * last * link.slotSize();
    }

    private Optional<NoiseLevel> level() {
        double gain = matchedEnergy / expectedEnergy;
        double residual = Math.max(receivedEnergy + expectedEnergy - 2 * matchedEnergy, 0);
        return gain < MAX_GAIN_ERROR && gain > 1 / MAX_GAIN_ERROR
                ? Optional.of(new NoiseLevel(residual / freeValues / link.pilotPower(), NoiseLevel.Source.MEASURED))
                : Optional.empty();
    }
}
