package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** A file format that stores arrays. */
public interface ArrayFormat {
    /** A file with more variables than this is refused. */
    int MAX_VARIABLES = 10_000;

    /** The maximum nesting depth of structs or groups. */
    int MAX_DEPTH = 16;

    /** Longer variable names are truncated. */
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

    /** The format's name, for messages. */
    String name();

    boolean recognises(InputFile file) throws IOException;

    /** Lists the file's variables. Anything opened to read them is closed together with the file. */
    List<Variable> variables(InputFile file) throws IOException;
}
