package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.BadInputException;

/**
 * One of the things that a file holds. Its values are not touched until it has been chosen.
 *
 * @param name empty if the format holds just one
 * @param shape as the program that saved it shows it
 * @param type in that program's words
 */
public record Variable(String name, List<Long> shape, String type, Kind kind, Convention convention, Loader loader) {
    /** What its items are. */
    public enum Kind {
        COMPLEX,
        REAL,
        /** Integers of 64 bits, or truth values. They may be weights, but they are not samples. */
        WHOLE,
        OTHER,
        /** It may be the one that the user means. */
        UNREADABLE
    }

    /** What may be assumed of its shape. */
    public enum Convention {
        /** If the documented order of axes fits, that is the one. */
        DOCUMENTED,
        /** Users of column-major programs keep the axes in any order. */
        ANY_ORDER,
        /** A recorder wrote samples until it was stopped, which may be anywhere. */
        UNSIZED
    }

    /** Checks the values, and unpacks them if need be. */
    @FunctionalInterface
    public interface Loader {
        /** The real parts, and then the imaginary ones if there are any. */
        List<Component> load() throws IOException;
    }

    /** Something that cannot hold samples, and is only named in messages. */
    public static Variable other(String name, List<Long> shape, String type) {
        return new Variable(name, shape, type, Kind.OTHER, Convention.DOCUMENTED, List::of);
    }

    public static Variable unreadable(String name, String cause) {
        return new Variable(name, List.of(), cause, Kind.UNREADABLE, Convention.DOCUMENTED, List::of);
    }

    /** How many of its axes have a length other than 1. */
    long longAxes() {
        return shape.stream().filter(length -> length != 1).count();
    }

    Variable unsizedIfFlat() {
        boolean flat = longAxes() == (kind == Kind.REAL ? 2 : 1);
        return flat ? new Variable(name, shape, type, kind, Convention.UNSIZED, loader) : this;
    }

    public String summary() {
        return "'" + BadInputException.excerpt(name) + "' "
                + (kind == Kind.UNREADABLE
                        ? "(unreadable: " + type + ")"
                        : shapeText() + " " + BadInputException.excerpt(type));
    }

    /** The start of a sentence. */
    public String hasShape() {
        return (name.isEmpty() ? "" : "'" + BadInputException.excerpt(name) + "' ") + "has shape " + shapeText();
    }

    String shapeText() {
        return BadInputException.excerpt(Shapes.text(shape));
    }
}
