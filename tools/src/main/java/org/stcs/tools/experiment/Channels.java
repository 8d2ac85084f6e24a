package org.stcs.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.LinkFile;
import org.stcs.tools.simulation.PilotSubcarriers;

/**
 * The true channel of each trial, and the link that it is seen through.
 *
 * @param label the model's name, or {@code file}
 * @param identity differs wherever the channels do, or a link of the user's
 * @param link gives the array and the subcarriers
 * @param usersLink whether trials also take their pilots from that link, rather than draw DFT-RP pilots
 * @param power {@code mean |H|^2} over the trials, to which the SNR refers
 * @param speedKmh empty if the channels are frozen
 */
public record Channels(
        String label,
        String identity,
        Link link,
        boolean usersLink,
        double power,
        OptionalDouble speedKmh,
        Source source) {
    /** This many values give a model's mean power within a few percent. */
    private static final int CALIBRATION_VALUES = 1 << 22;

    private static final int MAX_CALIBRATION_DROPS = 512;
    private static final long MAX_FILE_VALUES = 1 << 26;
    private static final double MIN_POWER = 1e-50;
    private static final double MAX_POWER = 1e50;

    /** Makes the channel of a trial. Callers must not write to the arrays that it gives. */
    interface Source {
        ChannelModel of(Link link, OptionalDouble speedKmh, int trial);
    }

    /** Draws a new drop for each trial, on a linear array with evenly spaced subcarriers. */
    static Channels of(ChannelModels model, int antennas, int subcarriers, long seed) {
        return of(model, Link.seeded(antennas, subcarriers, 1, 0), OptionalDouble.empty(), seed);
    }

    /** Draws a new drop for each trial. If there is a speed, the channel moves in every slot. */
    public static Channels of(ChannelModels model, Link link, OptionalDouble speedKmh, long seed) {
        ChannelModel sample = model.drops(link).create(Seeds.POWER.random(0, 0));
        double power = IntStream.range(
                        0, Math.max(Math.min(CALIBRATION_VALUES / link.channelSize(), MAX_CALIBRATION_DROPS), 1))
                .mapToDouble(drop -> power(sample.next().truth()))
                .average()
                .orElseThrow();
        return new Channels(model.label(), model.label(), link, false, power, speedKmh, (trained, speed, trial) -> {
            ChannelModel.Factory user =
                    speed.isPresent() ? model.moving(trained, speed.getAsDouble()) : model.drops(trained);
            return user.create(Seeds.CHANNEL.random(seed, trial));
        });
    }

    /**
     * Reads one block for each trial, spread evenly over a long file. A short file's blocks are used again with new
     * noise.
     */
    public static Channels read(ChannelFile file, Link link, int trials) throws IOException {
        Path path = file.path();
        long stored = file.blocks() * file.users();
        int count = (int) Math.min(stored, trials);
        int values = link.channelSize();
        if (count == 0 || (long) count * values > MAX_FILE_VALUES) {
            throw new BadInputException(
                    path,
                    count == 0
                            ? "holds no channels"
                            : "at most " + MAX_FILE_VALUES / values
                                    + " blocks of this size are held at once; give fewer --trials");
        }
        PilotSubcarriers pilots = new PilotSubcarriers(file, link);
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
                link,
                false,
                meanPower(channels),
                OptionalDouble.empty(),
                (trained, speed, trial) -> () -> pilots.frozen(channels.get(trial % count)));
    }

    /** Returns these channels, to be sounded with their link's own pilots. */
    public Channels withLinksPilots() {
        CRC32 checksum = new CRC32();
        checksum.update(LinkFile.toDocument(link).toString().getBytes(UTF_8));
        String own = identity + " link-" + Long.toHexString(checksum.getValue());
        return new Channels(label, own, link, true, power, speedKmh, source);
    }

    /** Returns the same drops at that speed, or frozen if it is empty. */
    public Channels at(OptionalDouble speed) {
        return new Channels(label, identity, link, usersLink, power, speed, source);
    }

    /** Returns these channels on another link, which must have the same antennas and subcarriers. */
    Channels through(Link other) {
        return new Channels(label, identity, other, usersLink, power, speedKmh, source);
    }

    /** Returns these channels with another reference power for the SNR. */
    Channels withPower(double other) {
        return new Channels(label, identity, link, usersLink, other, speedKmh, source);
    }

    public int antennas() {
        return link.antennas();
    }

    int subcarriers() {
        return link.subcarriers();
    }

    /** A moving channel is observed for as many slots as {@code trained} has in a block. */
    ChannelModel ofTrial(Link trained, int trial) {
        return source.of(trained, speedKmh, trial);
    }

    /** Complex, shape (R, outputs, N). */
    float[] truth(int trial) {
        return ofTrial(link, trial).next().truth();
    }

    /** {@code mean |H|^2}. */
    static double power(float[] channel) {
        double energy = 0;
        for (float value : channel) {
            energy += (double) value * value;
        }
        return 2 * energy / channel.length;
    }

    static double meanPower(List<float[]> channels) {
        return channels.stream().mapToDouble(Channels::power).average().orElseThrow();
    }

    /**
     * Returns the longest training to try. That is N, but a user's link may have a larger M, or pilots that allow less.
     */
    int longestTraining() {
        if (!usersLink) {
            return antennas();
        }
        int taken = link.trainingLength();
        int refused = Math.min(antennas(), link.blockPeriod().orElse(antennas())) + 1;
        while (refused - taken > 1) {
            int middle = (taken + refused) / 2;
            if (takesTraining(middle)) {
                taken = middle;
            } else {
                refused = middle;
            }
        }
        return taken;
    }

    /**
     * Tells whether the link's pilots allow that length. A pilot matrix cannot be extended, nor cut down to rows of
     * zeros.
     */
    boolean takesTraining(int length) {
        try {
            return link.withTrainingLength(length).trainingLength() == length;
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }

    /** Returns the training length that is this many twentieths of the longest, rounded up. */
    int twentieths(int count) {
        return (count * longestTraining() + 19) / 20;
    }
}
