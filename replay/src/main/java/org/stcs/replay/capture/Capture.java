package org.stcs.replay.capture;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Loss;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.StoredDatagrams;

/**
 * An open trace, read from start to end in constant memory. The defaults are for a file of samples: in
 * order, with no times. A recording of a network has all the rest.
 */
public interface Capture extends Closeable {
    long END = -1;
    int MAX_USERS = 1024;

    /** The format's name, for people. */
    String format();

    Link link();

    /** One more than the index of the last slot, if indices only rise. With gaps, there are fewer slots than that. */
    OptionalLong slotSpan();

    /** Reads the next slot's R P complex values, and returns its index or {@link #END}. */
    long next(float[] slot) throws IOException;

    /** How much has been read, from 0 to 1. */
    double progress();

    void rewind() throws IOException;

    /** Every file that the trace is read from. */
    List<Path> files();

    /** If not, {@link #link} only fits the trace's shape. */
    default boolean hasLink() {
        return true;
    }

    /** The variables or the traffic that the file holds, whether they are read or not. */
    default List<String> contents() {
        return List.of();
    }

    /** Where the datagrams that were read came from. Only the reading thread may ask. */
    default List<StoredDatagrams.SourceCount> sources() {
        return List.of();
    }

    /** For a file of samples: its streams are 0 to one less than this, and take turns. */
    default int users() {
        return 1;
    }

    /** That of the slot just read. */
    default int stream() {
        return 0;
    }

    /** That of the slot just read, from the start of the recording. After {@link #END}, when the recording ended. */
    default long arrivalNanos() {
        return 0;
    }

    default AssemblyRules rules() {
        return new AssemblyRules(true, 0, 1, 1, users());
    }

    /** Those of the run that made the recording. */
    default Optional<EstimatorSettings> settings() {
        return Optional.empty();
    }

    /** Makes {@link #loss} follow the run that made the recording. Returns false if that run's losses are not known. */
    default boolean repeatLosses() {
        return false;
    }

    /** Whether {@link #repeatLosses} has taken effect. */
    default boolean repeatsLosses() {
        return false;
    }

    /** That of the slot just read. */
    default Loss loss() {
        return Loss.NONE;
    }

    /** After {@link #END}: why estimates will differ from those of the run that made the recording. */
    default List<String> replayWarnings() {
        return List.of();
    }

    /** Adds the datagrams that were read, and the malformed ones among them. */
    default void countDatagrams(Counters counters) {}

    /** What was found wrong on the way that did not stop the reading. */
    default List<String> warnings() {
        return List.of();
    }

    /** Those of O-RAN packets, once they have been read. */
    default List<String> directions() {
        return List.of();
    }

    /** What decoding has noticed about the signal so far. */
    default List<StreamFinding> findings() {
        return List.of();
    }

    /** Whether slots have arrival times. */
    default boolean isTimed() {
        return !rules().trusted();
    }
}
