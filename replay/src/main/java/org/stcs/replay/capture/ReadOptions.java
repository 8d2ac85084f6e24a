package org.stcs.replay.capture;

import java.nio.file.Path;
import java.util.List;
import org.stcs.replay.file.BadInputException;

/**
 * The user's options for a file of arrays. An empty value means that the option was not given.
 *
 * @param prefix the prefix of the options' names, for messages: {@code --} or {@code --truth-}
 * @param variable the name of the array to read
 * @param axes the meaning of each axis, in the order in which the saving program displays them
 * @param datatype the type of raw samples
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

    /** Refuses all of these options, for a file that holds no arrays. */
    public void checkNone(Path path) throws BadInputException {
        if (!variable.isEmpty() || !axes.isEmpty() || !datatype.isEmpty()) {
            throw new BadInputException(
                    path,
                    "holds datagrams, so " + variableOption() + ", " + axesOption() + " and " + datatypeOption()
                            + " do not apply");
        }
    }
}
