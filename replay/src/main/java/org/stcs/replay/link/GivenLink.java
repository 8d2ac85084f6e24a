package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;

/**
 * Everything that a link file defines. It is collected in one pass, because the file may be a pipe.
 *
 * @param positionsFromOfdm whether the file leaves the positions of the subcarriers to its {@code ofdm} section
 * @param files the link file and those that it names, which no output may replace
 */
public record GivenLink(Link link, @Nullable OfdmLayout ofdm, boolean positionsFromOfdm, List<Path> files) {
    /** Creates a link whose subcarrier positions do not come from the {@code ofdm} section. */
    public GivenLink(Link link, @Nullable OfdmLayout ofdm, List<Path> files) {
        this(link, ofdm, false, files);
    }

    public static GivenLink read(Path path) throws BadInputException {
        return of(LinkFile.document(path), path);
    }

    /**
     * {@code path} names the document in messages, and file names in the document are resolved against its directory.
     */
    public static GivenLink of(JsonNode document, Path path) throws BadInputException {
        Link link = LinkFile.parse(document, path);
        return new GivenLink(
                link,
                LinkFile.ofdm(document, link).orElse(null),
                LinkFile.takesPositionsFromOfdm(document),
                Stream.concat(Stream.of(path), LinkFile.filesNamedIn(document, path).stream())
                        .toList());
    }
}
