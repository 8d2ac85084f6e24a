package org.stcs.tools.profile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.List;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.jvm.DriverCleanup;
import org.stcs.replay.file.OutputFile;

/** A running Flight Recorder, with the JDK's default events and one for each block. */
final class FlightRecording implements AutoCloseable {
    /** A file that is passed around should not hold the environment, or other programs' command lines. */
    private static final List<String> PRIVATE_EVENTS =
            List.of("jdk.InitialEnvironmentVariable", "jdk.InitialSystemProperty", "jdk.SystemProcess");

    /** This property names the recorder's directory, which it makes with its first recording and deletes at exit. */
    private static final String REPOSITORY = "jdk.jfr.repository";

    private final Recording recording;
    private final @Nullable DriverCleanup cleanup;

    FlightRecording() throws IOException {
        boolean first = System.getProperty(REPOSITORY) == null;
        try {
            recording = new Recording(Configuration.getConfiguration("default"));
        } catch (ParseException | IllegalStateException unusable) {
            throw new IOException("this JVM's Flight Recorder cannot be started: " + unusable.getMessage(), unusable);
        }
        PRIVATE_EVENTS.forEach(recording::disable);
        recording.enable(BlockEvent.class);
        recording.start();
        String repository = System.getProperty(REPOSITORY);
        cleanup = first && repository != null ? new DriverCleanup(Path.of(repository)) : null;
    }

    /** Ends the recording. */
    void writeTo(OutputFile file) throws IOException {
        recording.stop();
        try (InputStream recorded = recording.getStream(null, null)) {
            for (byte[] part = recorded.readNBytes(1 << 20); part.length > 0; part = recorded.readNBytes(1 << 20)) {
                file.write(part);
            }
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(recording, cleanup);
    }
}
