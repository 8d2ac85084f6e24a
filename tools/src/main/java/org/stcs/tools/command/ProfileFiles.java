package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;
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
    }

    private final Set<Path> taken = new HashSet<>();
    private @Nullable OutputFile log;
    private @Nullable OutputFile plot;
    private @Nullable OutputFile flight;
    private @Nullable FlightRecording recording;

    /** Also starts the Flight Recorder, if it is wanted. */
    void open(Names names, List<Path> inputs) throws IOException {
        log = create(names.log, inputs);
        plot = create(names.plot, inputs);
        flight = create(names.flight, inputs);
        recording = flight == null ? null : new FlightRecording();
    }

    private @Nullable OutputFile create(@Nullable Path path, List<Path> inputs) throws IOException {
        if (path != null && !taken.add(path.toAbsolutePath().normalize())) {
            throw new BadInputException(path, "is named for two outputs");
        }
        return path == null ? null : OutputFile.create(path, inputs);
    }

    boolean recordsFlight() {
        return recording != null;
    }

    void write(Profile profile) throws IOException {
        if (recording != null && flight != null) {
            recording.writeTo(flight);
            flight.commit();
        }
        if (log != null) {
            log.write(HistogramLog.of(profile));
            log.commit();
        }
        if (plot != null) {
            plot.write(PercentilePlot.png(profile));
            plot.commit();
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(recording, log, plot, flight);
    }
}
