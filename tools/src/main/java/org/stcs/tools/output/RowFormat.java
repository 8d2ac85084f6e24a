package org.stcs.tools.output;

import java.io.IOException;
import org.stcs.replay.file.OutputFile;

/** How a file holds rows of one kind. */
interface RowFormat<T> {
    /** Appends what comes before the first row. */
    default void writeHeader(OutputFile file) throws IOException {}

    void writeRow(OutputFile file, T row) throws IOException;

    /** Updates a header that states the number of rows. */
    default void writeCount(OutputFile file, long rows) throws IOException {}
}
