package org.stcs.replay.capture;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stcs.estimator.Link;

/** An open trace, read once from start to end in constant memory. */
public interface Capture extends Closeable {
    long END = -1;

    Link link();

    /** One more than the index of the last slot. A trace with gaps holds fewer slots than that. */
    long slotSpan();

    /** Reads the next slot's P complex values, and returns its index or {@link #END}. Indices only rise. */
    long next(float[] slot) throws IOException;

    /** Every file that the trace is read from. */
    List<Path> files();

    /** How many blocks lie wholly inside the span. */
    default long blockSpan() {
        return slotSpan() / link().trainingLength();
    }
}
