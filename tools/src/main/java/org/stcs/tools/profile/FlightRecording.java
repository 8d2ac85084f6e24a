package org.stcs.tools.profile;

import java.io.IOException;
import java.io.InputStream;
import java.text.ParseException;
import java.util.List;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import org.stcs.replay.file.OutputFile;

/** A running Flight Recorder, with the JDK's default events and one for each block. */
public final class FlightRecording implements AutoCloseable {
    /** A file that is passed around should not hold the environment, or other programs' command lines. */
    private static final List<String> PRIVATE_EVENTS =
            List.of("jdk.InitialEnvironmentVariable", "jdk.InitialSystemProperty", "jdk.SystemProcess");

    private final Recording recording;

    public FlightRecording() throws IOException {
        try {
            recording = new Recording(Configuration.getConfiguration("default"));
        } catch (ParseException | IllegalStateException unusable) {
            throw new IOException("this JVM's Flight Recorder cannot be started: " + unusable.getMessage(), unusable);
        }
        PRIVATE_EVENTS.forEach(recording::disable);
        recording.enable(BlockEvent.class);
        recording.start();
    }

    /** Ends the recording. */
    public void writeTo(OutputFile file) throws IOException {
        recording.stop();
        try (InputStream recorded = recording.getStream(null, null)) {
            for (byte[] part = recorded.readNBytes(1 << 20); part.length > 0; part = recorded.readNBytes(1 << 20)) {
                file.write(part);
            }
        }
    }

    @Override
    public void close() {
        recording.close();
    }
}
