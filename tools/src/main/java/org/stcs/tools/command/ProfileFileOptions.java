package org.stcs.tools.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.host.LibrarySettings;
import org.stcs.tools.profile.ProfileFiles;
import picocli.CommandLine.Option;

/** The options that name the files which a profile writes. */
final class ProfileFileOptions {
    @Option(
            names = "--hlog",
            paramLabel = "FILE",
            description = "Write each stage's histograms as an HdrHistogram log.")
    private @Nullable Path log;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw each stage's percentiles.")
    private @Nullable Path plot;

    @Option(
            names = "--jfr",
            paramLabel = "FILE",
            description = "Write a Flight Recorder file, with an event for each block.")
    private @Nullable Path flight;

    /** Call it before anything uses the network classes, which read the settings of {@link LibrarySettings#prepareDrawing} only once. */
    ProfileFiles.Names names() throws BadInputException {
        if (plot != null && !LibrarySettings.prepareDrawing()) {
            throw new BadInputException(plot, "Java cannot draw text here; install fontconfig, a font and a full JRE");
        }
        return new ProfileFiles.Names(log, plot, flight);
    }
}
