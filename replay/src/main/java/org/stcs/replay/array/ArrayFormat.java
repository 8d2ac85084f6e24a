package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** One way of storing arrays. */
public interface ArrayFormat {
    /** A file with more is refused. */
    int MAX_VARIABLES = 10_000;

    /** Of structs or groups inside one another. */
    int MAX_DEPTH = 16;

    /** Longer names are cut. */
    int MAX_NAME_LENGTH = 256;

    static void add(InputFile file, List<Variable> variables, Variable variable) throws BadInputException {
        checkCount(file, variables.size() + 1L);
        variables.add(variable);
    }

    static void checkCount(InputFile file, long variables) throws BadInputException {
        if (variables > MAX_VARIABLES) {
            throw file.refusal("holds more than the limit of " + MAX_VARIABLES + " variables");
        }
    }

    /** For people. */
    String name();

    boolean recognises(InputFile file) throws IOException;

    /** Whatever is opened for them is closed with the file. */
    List<Variable> variables(InputFile file) throws IOException;
}
