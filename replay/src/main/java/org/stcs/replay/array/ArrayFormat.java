package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.InputFile;

/** One way of storing arrays. */
public interface ArrayFormat {
    /** A file with more is refused. */
    int MAX_VARIABLES = 10_000;

    /** For people. */
    String name();

    boolean recognises(InputFile file) throws IOException;

    /** Whatever is opened for them is closed with the file. */
    List<Variable> variables(InputFile file) throws IOException;
}
