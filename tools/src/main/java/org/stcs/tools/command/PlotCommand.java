package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.host.LibrarySettings;
import org.stcs.tools.run.PlotRun;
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

    @Override
    void run() throws IOException {
        boolean svg = isSvg();
        GivenLink given = givenLink();
        PlotRun run = new PlotRun(new PlotRun.Settings(
                new PlotRun.Source(path, reading.read(path)),
                truthPath == null ? null : new PlotRun.Source(truthPath, truthReading.read(truthPath)),
                given,
                block,
                stream));
        PlotRun.Result drawn = run.draw(picturePath, svg);
        String scores = drawn.scores().map(text -> ": " + text).orElse("");
        print("Drew block " + drawn.block() + scores + System.lineSeparator(), drawn.warnings());
    }

    private boolean isSvg() throws BadInputException {
        String name = picturePath.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new BadInputException(picturePath, "a picture's name must end in .png or .svg");
        }
        if (!LibrarySettings.prepareDrawing() && name.endsWith(".png")) {
            throw new BadInputException(
                    picturePath,
                    "Java cannot draw text here; name it .svg, or install fontconfig, a font and a full JRE");
        }
        return name.endsWith(".svg");
    }

    private @Nullable GivenLink givenLink() throws BadInputException {
        if (linkPath == null) {
            if (reading.needsSizes()) {
                throw badUsage("--axes and --datatype need --link");
            }
            return null;
        }
        return GivenLink.read(linkPath);
    }
}
