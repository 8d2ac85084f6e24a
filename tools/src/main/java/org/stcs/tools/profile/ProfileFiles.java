package org.stcs.tools.profile;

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

/** The files that a profile is asked to write. All are opened first, so that a bad path is refused before the run. */
public final class ProfileFiles implements Closeable {
    /** A file that is null is not written. */
    public record Names(
            @Nullable Path histogramLog,
            @Nullable Path plot,
            @Nullable Path flightRecording) {}

    private final Set<Path> taken = new HashSet<>();
    private @Nullable OutputFile log;
    private @Nullable OutputFile plot;
    private @Nullable OutputFile flight;
    private @Nullable FlightRecording recording;

    public void open(Names names, List<Path> inputs) throws IOException {
        log = create(names.histogramLog(), inputs);
        plot = create(names.plot(), inputs);
        flight = create(names.flightRecording(), inputs);
    }

    /** Starts the Flight Recorder, if it is wanted. */
    public void startRecording() throws IOException {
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

    public boolean recordsFlight() {
        return recording != null;
    }

    public void write(Profile profile) throws IOException {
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

    /** Renames the finished files into place. Call it once nothing else can fail. */
    public void commit() throws IOException {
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
