package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.host.Footprint;
import org.stcs.tools.plot.EstimatePicture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plot",
        description = "Draw a saved estimate over angle and delay, with its truth and its error if given.",
        footer = "%nExample:%n  stcs replay captures/walk --out estimates.npy%n"
                + "  stcs plot estimates.npy --truth captures/walk.truth.npy --out walk.svg")
final class PlotCommand extends Subcommand {
    /** As for a received sample. It keeps the error within a float's range. */
    private static final float MAX_VALUE = 1e30f;

    @Parameters(paramLabel = "ESTIMATES", description = "Shape (blocks, P, N), in any format that --truth takes.")
    private Path path = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "PICTURE", description = "Named .png or .svg.")
    private Path picturePath = Path.of("");

    @Option(
            names = "--link",
            paramLabel = "FILE",
            description = "Gives the array, the subcarriers and the units. Default: a line, evenly spaced subcarriers.")
    private @Nullable Path linkPath;

    @Option(names = "--truth", paramLabel = "CHANNELS", description = "True channels, with a row for each estimate.")
    private @Nullable Path truthPath;

    @Option(names = "--block", paramLabel = "BLOCK", description = "Which row, from 0. Default: the last estimate.")
    private @Nullable Long block;

    @Option(names = "--stream", paramLabel = "ID", description = "Which user, in a file of several. Default: 0.")
    private @Nullable Long stream;

    @Mixin
    private ChannelFileOptions reading = new ChannelFileOptions();

    @Mixin
    private TruthFileOptions truthReading = new TruthFileOptions();

    private final List<Path> inputs = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @Override
    void run() throws IOException {
        boolean svg = isSvg();
        Link given = givenLink();
        try (ChannelFile estimates = reading.open(path, given)) {
            Link link = given == null ? Link.seeded(estimates.antennas(), estimates.subcarriers(), 1, 0) : given;
            long row = Objects.requireNonNullElse(block, estimates.blocks() - 1);
            float[] estimate = read(estimates, link, row, truthPath == null);
            String heading = name(path) + (stream == null ? "" : ", user " + stream) + ", block " + row;
            float[] truth = null;
            if (truthPath != null) {
                truth = readTruth(truthPath, link, row, estimates.blocks());
                heading += ", against " + name(truthPath);
            }
            EstimatePicture picture = new EstimatePicture(link, estimate, truth);
            try (OutputFile file = OutputFile.create(picturePath, inputs)) {
                file.write(picture.draw(heading, svg));
                file.commit();
            }
            String scores = picture.scores().map(text -> ": " + text).orElse("");
            print("Drew block " + row + scores + System.lineSeparator(), warnings);
        }
    }

    private boolean isSvg() throws BadInputException {
        String name = picturePath.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new BadInputException(picturePath, "a picture's name must end in .png or .svg");
        }
        if (!Footprint.prepareDrawing() && name.endsWith(".png")) {
            throw new BadInputException(
                    picturePath,
                    "Java cannot draw text here; name it .svg, or install fontconfig, a font and a full JRE");
        }
        return name.endsWith(".svg");
    }

    private @Nullable Link givenLink() throws BadInputException {
        if (linkPath == null) {
            if (reading.needsSizes()) {
                throw badUsage("--axes and --datatype need --link");
            }
            return null;
        }
        GivenLink given = GivenLink.read(linkPath);
        inputs.addAll(given.files());
        return given.link();
    }

    private float[] readTruth(Path from, Link link, long row, long estimates) throws IOException {
        try (ChannelFile truth = ChannelFile.open(from, link, truthReading.read(from))) {
            if (truth.blocks() != estimates) {
                warnings.add(from + ": holds " + truth.blocks() + " blocks, but there are " + estimates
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
        long user = Objects.requireNonNullElse(stream, 0L);
        if (user < 0 || (file.users() > 1 && user >= file.users())) {
            throw new BadInputException(
                    file.path(), "has no user " + user + "; its users are 0 to " + (file.users() - 1));
        }
        if (file.users() > 1 && stream == null) {
            warnings.add(
                    file.path() + ": holds " + file.users() + " users, and user 0 is drawn; --stream chooses another"
                            + (linkPath == null ? ". If it has an axis of receive antennas instead, give --link" : ""));
        }
        return user;
    }

    private static String name(Path file) {
        return BadInputException.excerpt(Objects.requireNonNullElse(file.getFileName(), file));
    }
}
