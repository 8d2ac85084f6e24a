package org.stcs.replay.capture;

import java.nio.file.Path;
import java.util.List;
import org.stcs.replay.file.BadInputException;

/**
 * What the user has said of a file, to settle what its content leaves open. Empty means that nothing was said.
 *
 * @param prefix what the names of these options begin with, for messages: {@code --} or {@code --truth-}
 * @param variable which array of several
 * @param axes in the order in which the program that saved the array shows them
 * @param datatype of raw samples
 */
public record ReadOptions(String prefix, String variable, List<Axis> axes, String datatype) {
    public static final ReadOptions NONE = new ReadOptions("--", "", List.of(), "");
    public static final ReadOptions NONE_FOR_TRUTH = new ReadOptions("--truth-", "", List.of(), "");

    public ReadOptions withoutVariable() {
        return new ReadOptions(prefix, "", axes, datatype);
    }

    public String variableOption() {
        return prefix + "variable";
    }

    public String axesOption() {
        return prefix + "axes";
    }

    public String datatypeOption() {
        return prefix + "datatype";
    }

    /** For a file that holds no arrays. */
    public void checkNone(Path path) throws BadInputException {
        if (!variable.isEmpty() || !axes.isEmpty() || !datatype.isEmpty()) {
            throw new BadInputException(
                    path,
                    "holds datagrams, so " + variableOption() + ", " + axesOption() + " and " + datatypeOption()
                            + " do not apply");
        }
    }
}
