package org.stcs.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What front ends do to slots. Sizes are amplitudes over the signal's rms, unless a fault says otherwise. */
enum Fault {
    SPUR(0.5, 30) {
        @Override
        void apply(Block block) {
            block.onSubcarriers(1).forEach(at -> block.values[2 * at] += (float) (block.size * block.rms));
        }
    },
    INTERFERER(0.5, 10) {
        @Override
        void apply(Block block) {
            block.onSubcarriers(3).forEach(block::addNoise);
        }
    },
    NAN(1, 1) {
        @Override
        void apply(Block block) {
            block.onSubcarriers(1).forEach(at -> block.values[2 * at + 1] = Float.NaN);
        }
    },
    SILENCE(1, 1) {
        @Override
        void apply(Block block) {
            block.onSubcarriers(2).forEach(at -> block.multiply(at, 0, 0));
        }
    },
    IMPULSE(1, 100) {
        @Override
        void apply(Block block) {
            int slot = block.anySlot();
            block.all().filter(at -> block.slotOf(at) == slot).forEach(block::addNoise);
        }
    },
    /** The size is the gain after the step. */
    GAIN_STEP(0.3, 3) {
        @Override
        void apply(Block block) {
            int slot = block.anySlot();
            block.all().filter(at -> block.slotOf(at) >= slot).forEach(at -> block.multiply(at, block.size, 0));
        }
    },
    /** The size is in taps a block. */
    SAMPLE_CLOCK(0.05, 4) {
        @Override
        void apply(Block block) {
            double perSample = block.size / block.slots / block.subcarriers;
            block.turn(at -> perSample * block.slotOf(at) * (at % block.subcarriers - (block.subcarriers - 1) / 2.0));
        }
    },
    /** A random walk. The size is its deviation after a block, in radians. */
    PHASE_NOISE(0.1, 1.5) {
        @Override
        void apply(Block block) {
            double[] cycles = new double[block.slots];
            double step = block.size / Math.sqrt(block.slots) / (2 * Math.PI);
            IntStream.range(1, block.slots)
                    .forEach(slot -> cycles[slot] = cycles[slot - 1] + step * block.random.nextGaussian());
            block.turn(at -> cycles[block.slotOf(at)]);
        }
    },
    RANDOM_PHASE(1, 1) {
        @Override
        void apply(Block block) {
            double[] cycles = block.random.doubles(block.slots).toArray();
            block.turn(at -> cycles[block.slotOf(at)]);
        }
    },
    CONJUGATED(1, 1) {
        @Override
        void apply(Block block) {
            block.all().forEach(at -> block.values[2 * at + 1] *= -1);
        }
    },
    /** The size is the limit. */
    CLIPPED(0.5, 2.5) {
        @Override
        void apply(Block block) {
            float limit = (float) (block.size * block.rms);
            IntStream.range(0, block.values.length)
                    .forEach(at -> block.values[at] = Math.max(-limit, Math.min(block.values[at], limit)));
        }
    },
    /** The truth follows the slots' order. */
    FFT_ORDER(1, 1) {
        @Override
        void apply(Block block) {
            swapHalves(block.values, 2 * block.subcarriers);
            swapHalves(block.truth, block.truth.length / block.receivers);
        }
    },
    /** The size is the share of a block that the capture misses. It must come first, as it takes the clean next block. */
    MISALIGNED(0.02, 0.98) {
        @Override
        void apply(Block block) {
            int missed = block.values.length / block.slots * (int) Math.ceil(block.size * block.slots);
            System.arraycopy(block.values, missed, block.values, 0, block.values.length - missed);
            System.arraycopy(block.next, 0, block.values, block.values.length - missed, missed);
        }
    };

    private final double least;
    private final double most;

    Fault(double least, double most) {
        this.least = least;
        this.most = most;
    }

    abstract void apply(Block block);

    double anySize(Random random) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** @param place the first subcarrier that it hits, if it hits some */
    Drive on(Drive drive, double size, int place) {
        List<float[]> observations = new ArrayList<>();
        List<float[]> truths = new ArrayList<>();
        Random random = new Random(31L * place + ordinal());
        for (int index = 0; index < drive.truths().size(); index++) {
            Block block = new Block(drive, index, size, place, random);
            apply(block);
            observations.add(block.values);
            truths.add(block.truth);
        }
        return new Drive(drive.link(), observations, truths);
    }

    private static void swapHalves(float[] values, int run) {
        float[] before = values.clone();
        IntStream.range(0, values.length).forEach(at -> values[at] = before[at - at % run + (at + run / 2) % run]);
    }

    /** A copy of one block, with samples counted over all of it. */
    static final class Block {
        final float[] values;
        final float[] truth;
        final float[] next;
        final int slots;
        final int subcarriers;
        final int receivers;
        final double size;
        final double rms;
        final Random random;
        private final int place;

        Block(Drive drive, int index, double size, int place, Random random) {
            values = drive.observations().get(index).clone();
            truth = drive.truths().get(index).clone();
            next = drive.observations().get((index + 1) % drive.truths().size());
            slots = drive.link().trainingLength();
            subcarriers = drive.link().subcarriers();
            receivers = drive.link().receiveAntennas();
            rms = Math.sqrt(drive.link().pilotPower());
            this.size = size;
            this.place = place;
            this.random = random;
        }

        IntStream all() {
            return IntStream.range(0, values.length / 2);
        }

        IntStream onSubcarriers(int count) {
            return all().filter(at -> at % subcarriers >= place && at % subcarriers < place + count);
        }

        int slotOf(int at) {
            return at / subcarriers / receivers;
        }

        int anySlot() {
            return slots / 8 + 1 + random.nextInt(Math.max(3 * slots / 4 - 1, 1));
        }

        void addNoise(int at) {
            values[2 * at] += (float) (size * rms * random.nextGaussian() / Math.sqrt(2));
            values[2 * at + 1] += (float) (size * rms * random.nextGaussian() / Math.sqrt(2));
        }

        void turn(IntToDoubleFunction cycles) {
            all().forEach(at -> multiply(at, 1, cycles.applyAsDouble(at)));
        }

        void multiply(int at, double gain, double cycles) {
            double cos = gain * Math.cos(2 * Math.PI * cycles);
            double sin = gain * Math.sin(2 * Math.PI * cycles);
            float re = values[2 * at];
            values[2 * at] = (float) (re * cos - values[2 * at + 1] * sin);
            values[2 * at + 1] = (float) (re * sin + values[2 * at + 1] * cos);
        }
    }
}
