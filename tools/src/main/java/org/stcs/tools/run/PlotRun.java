package org.stcs.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.plot.EstimatePicture;

/** Reads one block of a saved estimate and of any truth, and writes their picture. */
public final class PlotRun {
    /** A received sample has the same limit. It keeps the error within a float's range. */
    private static final float MAX_VALUE = 1e30f;

    /** A file of channels, and how to read it. */
    public record Source(Path file, ReadOptions reading) {
        ChannelFile open(@Nullable Link link) throws IOException {
            return ChannelFile.open(file, link, reading);
        }
    }

    /**
     * What to draw.
     *
     * @param given null for a linear array with evenly spaced subcarriers
     * @param block null for the last one
     * @param stream null for the first user
     */
    public record Settings(
            Source estimates,
            @Nullable Source truth,
            @Nullable GivenLink given,
            @Nullable Long block,
            @Nullable Long stream) {}

    /** The scores are the NMSEs in words, and are empty without a truth. */
    public record Result(long block, Optional<String> scores, List<String> warnings) {}

    private final Settings settings;
    private final List<Path> inputs = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public PlotRun(Settings settings) {
        this.settings = settings;
    }

    /** Writes a PNG file, which needs fonts, or an SVG file. */
    public Result draw(Path picturePath, boolean svg) throws IOException {
        Link given = null;
        if (settings.given() != null) {
            given = settings.given().link();
            inputs.addAll(settings.given().files());
        }
        try (ChannelFile estimates = settings.estimates().open(given)) {
            Link link = given == null ? Link.seeded(estimates.antennas(), estimates.subcarriers(), 1, 0) : given;
            long row = Objects.requireNonNullElse(settings.block(), estimates.blocks() - 1);
            Source truthSource = settings.truth();
            float[] estimate = read(estimates, link, row, truthSource == null);
            String user = settings.stream() == null ? "" : ", user " + settings.stream();
            String heading = name(settings.estimates().file()) + user + ", block " + row;
            float[] truth = null;
            if (truthSource != null) {
                truth = readTruth(truthSource, link, row, estimates.blocks());
                heading += ", against " + name(truthSource.file());
            }
            EstimatePicture picture = new EstimatePicture(link, estimate, truth);
            try (OutputFile file = OutputFile.create(picturePath, inputs)) {
                file.write(picture.draw(heading, svg));
                file.commit();
            }
            return new Result(row, picture.scores(), warnings);
        }
    }

    private float[] readTruth(Source from, Link link, long row, long estimates) throws IOException {
        try (ChannelFile truth = from.open(link)) {
            if (truth.blocks() != estimates) {
                warnings.add(from.file() + ": holds " + truth.blocks() + " blocks, but there are " + estimates
                        + " estimates, so its row " + row + " may belong to another one");
            }
            return read(truth, link, row, true);
        }
    }

    private float[] read(ChannelFile file, Link link, long row, boolean needsPower) throws IOException {
        inputs.addAll(file.files());
        warnings.addAll(file.warnings());
        if (row < 0 || row >= file.blocks()) {
            throw new BadInputException(
                    file.path(),
                    file.blocks() == 0
                            ? "holds no blocks"
                            : "has no block " + row + "; its blocks are 0 to " + (file.blocks() - 1));
        }
        float[] channel = new float[2 * link.channelSize()];
        file.read(user(file), row, channel);
        if (!IntStream.range(0, channel.length).allMatch(at -> Math.abs(channel[at]) <= MAX_VALUE)) {
            throw new BadInputException(file.path(), "block " + row + " holds NaN, infinity or values beyond 1e30");
        }
        if (needsPower && IntStream.range(0, channel.length).allMatch(at -> channel[at] == 0)) {
            throw new BadInputException(file.path(), "block " + row + " is all zeros; choose another with --block");
        }
        return channel;
    }

    /** A file of one user serves every stream. */
    private long user(ChannelFile file) throws BadInputException {
        long user = Objects.requireNonNullElse(settings.stream(), 0L);
        if (user < 0 || (file.users() > 1 && user >= file.users())) {
            throw new BadInputException(
                    file.path(), "has no user " + user + "; its users are 0 to " + (file.users() - 1));
        }
        if (file.users() > 1 && settings.stream() == null) {
            warnings.add(file.path() + ": holds " + file.users()
                    + " users, and user 0 is drawn; --stream chooses another"
                    + (settings.given() == null ? ". If it has an axis of receive antennas instead, give --link" : ""));
        }
        return user;
    }

    private static String name(Path file) {
        return BadInputException.excerpt(Objects.requireNonNullElse(file.getFileName(), file));
    }
}
