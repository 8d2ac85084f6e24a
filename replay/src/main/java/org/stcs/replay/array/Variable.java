package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.BadInputException;

/**
 * A variable in a file. Its values are read only if it is selected.
 *
 * @param name empty if the format holds only one array
 * @param shape the shape as the saving program displays it
 * @param type the type's name in that program
 */
public record Variable(String name, List<Long> shape, String type, Kind kind, Convention convention, Loader loader) {
    /** The type of a variable's items. */
    public enum Kind {
        COMPLEX,
        REAL,
        /** These may form a pilot matrix, but are not accepted as samples. */
        INT64_OR_BOOLEAN,
        OTHER,
        /** The variable could not be parsed. It is still reported, because it may be the one that the user wants. */
        UNREADABLE
    }

    /** What may be assumed about a variable's shape. */
    public enum Convention {
        /** The documented order of axes is used whenever it fits. */
        DOCUMENTED,
        /** No order is preferred, because MATLAB and Octave users store axes in any order. */
        ANY_ORDER,
        /** The variable is a stream of samples that may end in the middle of a slot. */
        UNSIZED
    }

    /** Validates a variable's data, and decompresses it if necessary. */
    @FunctionalInterface
    public interface Loader {
        /** Returns the real component, followed by the imaginary one if there is one. */
        List<Component> load() throws IOException;
    }

    /** Returns a variable that cannot hold samples, such as text. It appears only in messages. */
    public static Variable other(String name, List<Long> shape, String type) {
        return new Variable(name, shape, type, Kind.OTHER, Convention.DOCUMENTED, List::of);
    }

    public static Variable unreadable(String name, String cause) {
        return new Variable(name, List.of(), cause, Kind.UNREADABLE, Convention.DOCUMENTED, List::of);
    }

    /** How many of its axes have a length other than 1. */
    long nonSingletonAxes() {
        return shape.stream().filter(length -> length != 1).count();
    }

    Variable unsizedIfFlat() {
        boolean flat = nonSingletonAxes() == (kind == Kind.REAL ? 2 : 1);
        return flat ? new Variable(name, shape, type, kind, Convention.UNSIZED, loader) : this;
    }

    public String summary() {
        return "'" + BadInputException.excerpt(name) + "' "
                + (kind == Kind.UNREADABLE
                        ? "(unreadable: " + type + ")"
                        : shapeText() + " " + BadInputException.excerpt(type));
    }

    /** Returns the start of a message, as in "'y' has shape (4, 3)". */
    public String describeShape() {
        return (name.isEmpty() ? "" : "'" + BadInputException.excerpt(name) + "' ") + "has shape " + shapeText();
    }

    String shapeText() {
        return BadInputException.excerpt(Shapes.text(shape));
    }
}
