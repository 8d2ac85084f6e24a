package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;
import org.stcs.tools.host.Footprint;
import org.stcs.tools.profile.FlightRecording;
import org.stcs.tools.profile.HistogramLog;
import org.stcs.tools.profile.PercentilePlot;
import org.stcs.tools.profile.Profile;
import picocli.CommandLine.Option;

/** The files that a profile is asked to write. All are opened first, so that a bad path is refused before the run. */
final class ProfileFiles implements Closeable {
    /** Their options. */
    static final class Names {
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

        /** Call it before anything else, for the sake of {@link Footprint}. */
        void check() throws BadInputException {
            if (plot != null && !Footprint.prepareDrawing()) {
                throw new BadInputException(
                        plot, "Java cannot draw text here; install fontconfig, a font and a full JRE");
            }
        }
    }

    private final Set<Path> taken = new HashSet<>();
    private @Nullable OutputFile log;
    private @Nullable OutputFile plot;
    private @Nullable OutputFile flight;
    private @Nullable FlightRecording recording;

    void open(Names names, List<Path> inputs) throws IOException {
        log = create(names.log, inputs);
        plot = create(names.plot, inputs);
        flight = create(names.flight, inputs);
    }

    /** Starts the Flight Recorder, if it is wanted. */
    void startRecording() throws IOException {
        recording = flight == null ? null : new FlightRecording();
    }

    private @Nullable OutputFile create(@Nullable Path path, List<Path> inputs) throws IOException {
        if (path == null) {
            return null;
        }
        OutputFile file = OutputFile.create(path, inputs);
        if (!taken.add(realPath(path))) {
            file.close();
            throw new BadInputException(path, "is named for two outputs");
        }
        return file;
    }

    private static Path realPath(Path path) throws IOException {
        return Files.exists(path)
                ? path.toRealPath()
                : path.resolveSibling(".").toRealPath().resolve(path.getFileName());
    }

    boolean recordsFlight() {
        return recording != null;
    }

    void write(Profile profile) throws IOException {
        if (recording != null && flight != null) {
            recording.writeTo(flight);
        }
        if (log != null) {
            log.write(HistogramLog.of(profile));
        }
        if (plot != null) {
            plot.write(PercentilePlot.png(profile));
        }
    }

    /** Gives them their names, once nothing else can fail. */
    void commit() throws IOException {
        for (OutputFile file :
                Stream.of(flight, log, plot).flatMap(Stream::ofNullable).toList()) {
            file.commit();
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(recording, log, plot, flight);
    }
}
