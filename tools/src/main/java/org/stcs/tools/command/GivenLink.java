package org.stcs.tools.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.LinkFile;

/**
 * All that {@code --link} gives, from one reading, since it may be a pipe.
 *
 * @param files the link file and those that it names, which no output may replace
 */
record GivenLink(Link link, @Nullable OfdmLayout ofdm, List<Path> files) {
    static GivenLink read(Path path) throws BadInputException {
        JsonNode document = LinkFile.document(path);
        Link link = LinkFile.parse(document, path);
        return new GivenLink(
                link,
                LinkFile.ofdm(document, link).orElse(null),
                Stream.concat(Stream.of(path), LinkFile.filesNamedIn(document, path).stream())
                        .toList());
    }
}
