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
 * @param anyOrder whether that program's users have no settled order of axes, so that ours has no precedence
 */
public record Variable(String name, List<Long> shape, String type, Kind kind, boolean anyOrder, Loader loader) {
    /** What its items are. */
    public enum Kind {
        COMPLEX,
        REAL,
        OTHER
    }

    /** Checks the values, and unpacks them if need be. */
    @FunctionalInterface
    public interface Loader {
        /** The real parts, and then the imaginary ones if there are any. */
        List<Component> load() throws IOException;
    }

    /** Something that cannot hold samples, and is only named in messages. */
    public static Variable other(String name, List<Long> shape, String type) {
        return new Variable(name, shape, type, Kind.OTHER, false, List::of);
    }

    /** The start of a sentence. */
    String hasShape() {
        return (name.isEmpty() ? "" : "'" + BadInputException.excerpt(name) + "' ") + "has shape " + shapeText();
    }

    String shapeText() {
        return BadInputException.excerpt(Shapes.text(shape));
    }
}
