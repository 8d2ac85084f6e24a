package org.stcs.tools.experiment;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.simulation.ChannelModel;
import org.stcs.tools.simulation.ChannelModels;

/**
 * The true channel of each trial.
 *
 * @param label the model's name, or {@code file}
 * @param identity differs wherever the channels do
 * @param power {@code mean |H|^2} over the trials, to which the SNR refers
 * @param ofTrial complex, shape (P, N), and not to be written
 */
public record Channels(
        String label, String identity, int antennas, int subcarriers, double power, IntFunction<float[]> ofTrial) {
    /** Enough values to know a model's power within a few percent. */
    private static final int CALIBRATION_VALUES = 1 << 22;

    private static final int MAX_CALIBRATION_DROPS = 512;
    private static final long MAX_FILE_VALUES = 1 << 26;
    private static final double MIN_POWER = 1e-50;
    private static final double MAX_POWER = 1e50;

    /** A new drop for each trial. */
    public static Channels of(ChannelModels model, int antennas, int subcarriers, long seed) {
        ChannelModel.Factory drops = model.drops(Link.seeded(antennas, subcarriers, 1, 0));
        ChannelModel sample = drops.create(Seeds.POWER.random(0, 0));
        double power = IntStream.range(
                        0, Math.max(Math.min(CALIBRATION_VALUES / (antennas * subcarriers), MAX_CALIBRATION_DROPS), 1))
                .mapToDouble(drop -> power(sample.next()))
                .average()
                .orElseThrow();
        return new Channels(
                model.label(),
                model.label(),
                antennas,
                subcarriers,
                power,
                trial -> drops.create(Seeds.CHANNEL.random(seed, trial)).next());
    }

    /** One block for each trial, spread evenly over a long file, and taken again with new noise from a short one. */
    public static Channels read(ChannelFile file, int trials) throws IOException {
        Path path = file.path();
        long stored = file.blocks() * file.users();
        int count = (int) Math.min(stored, trials);
        int values = file.antennas() * file.subcarriers();
        if (count == 0 || (long) count * values > MAX_FILE_VALUES) {
            throw new BadInputException(
                    path,
                    count == 0
                            ? "holds no channels"
                            : "at most " + MAX_FILE_VALUES / values
                                    + " blocks of this size are held at once; give fewer --trials");
        }
        List<float[]> channels = new ArrayList<>();
        CRC32 checksum = new CRC32();
        ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES * values);
        for (int trial = 0; trial < count; trial++) {
            long index = trial * stored / count;
            float[] channel = new float[2 * values];
            file.read(index % file.users(), index / file.users(), channel);
            if (!(power(channel) >= MIN_POWER && power(channel) <= MAX_POWER)) {
                throw new BadInputException(
                        path, "block " + index / file.users() + " is zero, not finite or too large, so it has no NMSE");
            }
            bytes.clear().asFloatBuffer().put(channel);
            checksum.update(bytes);
            channels.add(channel);
        }
        return new Channels(
                "file",
                "file-" + Long.toHexString(checksum.getValue()),
                file.antennas(),
                file.subcarriers(),
                channels.stream().mapToDouble(Channels::power).average().orElseThrow(),
                trial -> channels.get(trial % count));
    }

    /** {@code mean |H|^2}. */
    static double power(float[] channel) {
        double energy = 0;
        for (float value : channel) {
            energy += (double) value * value;
        }
        return 2 * energy / channel.length;
    }

    /** The training length that is this many twentieths of N, rounded up. */
    int twentieths(int count) {
        return (count * antennas + 19) / 20;
    }
}
