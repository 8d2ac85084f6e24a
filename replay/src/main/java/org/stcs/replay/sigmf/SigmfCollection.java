package org.stcs.replay.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;

/**
 * Refuses a SigMF collection, and lists its recordings for the user to choose from. A collection does not say whether
 * they are users, antennas or runs.
 */
final class SigmfCollection {
    private static final String ENDING = ".sigmf-collection";
    private static final int MAX_MEBIBYTES = 16;
    private static final int SHOWN = 8;

    private SigmfCollection() {}

    /** The collection that a path names, with or without its ending. */
    static Optional<Path> namedBy(Path path) {
        if (path.toString().endsWith(ENDING)) {
            return Optional.of(path);
        }
        Path full = path.resolveSibling(SigmfFiles.baseName(path) + ENDING);
        return !Files.exists(path) && Files.exists(full) ? Optional.of(full) : Optional.empty();
    }

    static BadInputException refusal(Path path) throws BadInputException {
        List<String> names = new ArrayList<>();
        for (JsonNode stream :
                Documents.read(path, MAX_MEBIBYTES).path("collection").path("core:streams")) {
            // An entry is an object, or in older files a pair of name and hash.
            String name = (stream.isArray() ? stream.path(0) : stream.path("name")).asText("");
            names.add(BadInputException.excerpt(name.endsWith(SigmfFiles.META) ? name : name + SigmfFiles.META));
        }
        return new BadInputException(
                path,
                "is a SigMF collection, which is not read; give one of its recordings"
                        + (names.isEmpty()
                                ? ", by its " + SigmfFiles.META + " file"
                                : ": " + BadInputException.joinFirst(names, SHOWN)));
    }
}
