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
 * An open trace, read from start to end in constant memory. The default methods suit a file of samples, whose slots are
 * in order and have no arrival times. Packet captures and journals override them.
 */
public interface Capture extends Closeable {
    long END = -1;
    int MAX_USERS = 1024;

    /** The format's name, for messages. */
    String format();

    Link link();

    /**
     * The last slot's index plus one, or empty if slots may be out of order. Missing slots are included in the count.
     */
    OptionalLong slotSpan();

    /** Reads the next slot's R P complex values, and returns its index or {@link #END}. */
    long next(float[] slot) throws IOException;

    /** How much has been read, from 0 to 1. */
    double progress();

    void rewind() throws IOException;

    /** Every file that the trace is read from. */
    List<Path> files();

    /** Whether the link is known. If not, {@link #link} returns a placeholder that only matches the trace's shape. */
    default boolean hasLink() {
        return true;
    }

    /** The variables or the traffic that the file holds, whether they are read or not. */
    default List<String> contents() {
        return List.of();
    }

    /** The senders of the datagrams read so far. Only the reading thread may call this. */
    default List<StoredDatagrams.SourceCount> sources() {
        return List.of();
    }

    /** The number of users in a file of samples. Their slots alternate, as streams 0, 1 and so on. */
    default int users() {
        return 1;
    }

    /** The stream of the slot just read. */
    default int stream() {
        return 0;
    }

    /**
     * The arrival time of the slot just read, from the start of the recording. After {@link #END}, it is the time at
     * which the recording ended.
     */
    default long arrivalNanos() {
        return 0;
    }

    default AssemblyRules rules() {
        return new AssemblyRules(true, 0, 1, 1, users());
    }

    /** The estimator settings of the run that made the recording, if they are known. */
    default Optional<EstimatorSettings> settings() {
        return Optional.empty();
    }

    /**
     * Makes {@link #loss} report the losses of the run that made the recording. Returns false if they were not
     * recorded.
     */
    default boolean repeatLosses() {
        return false;
    }

    /** Whether {@link #repeatLosses} has taken effect. */
    default boolean repeatsLosses() {
        return false;
    }

    /** Whether the live run dropped the slot just read, or shed its block. */
    default Loss loss() {
        return Loss.NONE;
    }

    /**
     * After {@link #END}, returns the reasons why the estimates will differ from those of the run that made the
     * recording.
     */
    default List<String> replayWarnings() {
        return List.of();
    }

    /** Adds the numbers of datagrams read, and of malformed ones, to the counters. */
    default void countDatagrams(Counters counters) {}

    /** Problems found so far that did not stop the reading. */
    default List<String> warnings() {
        return List.of();
    }

    /** The directions of the O-RAN packets read so far: uplink, downlink or both. */
    default List<String> directions() {
        return List.of();
    }

    /** The signal faults that the decoder has detected so far. */
    default List<StreamFinding> findings() {
        return List.of();
    }

    /** Whether slots have arrival times. */
    default boolean isTimed() {
        return !rules().trusted();
    }
}
