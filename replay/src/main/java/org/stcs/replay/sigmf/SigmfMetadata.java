package org.stcs.replay.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.Fields;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.raw.RawSamples;

/** What a {@code .sigmf-meta} file says about how to read its dataset. */
final class SigmfMetadata {
    static final String EXTENSION = "stcs";
    static final String LINK_KEY = EXTENSION + ":link";
    static final String USERS_KEY = EXTENSION + ":users";

    private static final String DATASET_KEY = "core:dataset";
    private static final String UNUSED_KEY = "annotations";
    private static final int MAX_MEBIBYTES = LinkFile.MAX_MEBIBYTES;
    private static final int MAX_CHANNELS = 4096;
    private static final Pattern DATATYPE = Pattern.compile("c(?:f32|f64|[iu](?:8|16|32))(?:_[lb]e)?");
    private static final Pattern LATER_VERSION = Pattern.compile("v?([2-9]|[1-9]\\d+)\\..*");

    /** One entry of {@code captures}. A sample here holds one value of every channel. */
    record Segment(long firstSample, long headerBytes, OptionalLong globalIndex) {}

    final Path path;

    /** The value of {@code core:dataset}, or empty if the dataset has the default name. */
    final String datasetName;

    final SampleFormat format;
    final int channels;
    final long trailingBytes;

    /** There is at least one segment. Samples before the first belong to none. */
    final List<Segment> segments;

    /** The {@code core:sample_start} of the dataset's first sample. */
    final long origin;

    /** The value of {@code core:sha512}, or empty if there is none. */
    final String sha512;

    private final JsonNode global;
    private final OptionalLong statedUsers;

    /** The link is cached, because its pilot matrix may be large. */
    private @Nullable Link link;

    private SigmfMetadata(Path path, JsonNode root) {
        this.path = path;
        global = root.path("global");
        format = format(datatype());
        channels = global.hasNonNull("core:num_channels")
                ? Fields.integer("core:num_channels", global.get("core:num_channels"))
                : 1;
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException("core:num_channels must be from 1 to " + MAX_CHANNELS);
        }
        statedUsers = optionalCount(global, USERS_KEY);
        if (statedUsers.orElse(channels) != channels) {
            throw new IllegalArgumentException(USERS_KEY + " must equal core:num_channels");
        }
        trailingBytes = optionalCount(global, "core:trailing_bytes").orElse(0);
        JsonNode captures = root.path("captures");
        // Writers disagree on whether sample_start includes core:offset. The first segment shows which convention
        // applies.
        long offset = optionalCount(global, "core:offset").orElse(0);
        origin = optionalCount(captures.path(0), "core:sample_start").orElse(0) >= offset ? offset : 0;
        segments = segments(captures, origin);
        sha512 = global.path("core:sha512").asText("");
        datasetName = checkedName(global.path(DATASET_KEY).asText(""));
        global.path("core:extensions").forEach(SigmfMetadata::checkExtension);
    }

    static SigmfMetadata read(Path path) throws BadInputException {
        return of(path, Documents.read(path, MAX_MEBIBYTES, UNUSED_KEY));
    }

    static SigmfMetadata read(InputFile member) throws IOException {
        return of(
                member.path(),
                Documents.read(member.path(), member.stream(0, member.size()), MAX_MEBIBYTES, UNUSED_KEY));
    }

    static String datasetNamedBy(Path path) throws BadInputException {
        return Documents.read(path, MAX_MEBIBYTES, UNUSED_KEY)
                .path("global")
                .path(DATASET_KEY)
                .asText("");
    }

    private static SigmfMetadata of(Path path, JsonNode root) throws BadInputException {
        try {
            return new SigmfMetadata(path, root);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(path, wrong);
        }
    }

    String datatype() {
        return global.path("core:datatype").asText("");
    }

    boolean hasLink() {
        return global.hasNonNull(LINK_KEY);
    }

    Link link() throws BadInputException {
        if (!hasLink()) {
            throw new BadInputException(path, "has no " + LINK_KEY + " to say what its link is; give --link FILE");
        }
        if (link == null) {
            link = LinkFile.parse(global.get(LINK_KEY), path);
        }
        return link;
    }

    List<Path> linkFiles() throws BadInputException {
        return LinkFile.filesNamedIn(global.path(LINK_KEY), path);
    }

    Optional<OfdmLayout> ofdm() throws BadInputException {
        return LinkFile.ofdm(global.get(LINK_KEY), link());
    }

    boolean statesUsers() {
        return statedUsers.isPresent();
    }

    /** Checks a given link against the recording's own, since flat samples could not reveal a wrong shape. */
    void checkFits(Link given) throws BadInputException {
        if (hasLink()) {
            Link own = link();
            if (own.subcarriers() != given.subcarriers()
                    || own.trainingLength() != given.trainingLength()
                    || own.receiveAntennas() != given.receiveAntennas()) {
                throw new BadInputException(path, "was recorded with " + own + ", but the link has " + given);
            }
        }
    }

    /** Some recorders omit the byte order. Little endian is then assumed, as on the hosts that they run on. */
    private static SampleFormat format(String datatype) {
        return RawSamples.format(datatype)
                .filter(known ->
                        DATATYPE.matcher(datatype.toLowerCase(Locale.ROOT)).matches())
                .orElseThrow(() -> new IllegalArgumentException(
                        "core:datatype must be a complex type such as cf32_le or ci16_le, but is "
                                + (datatype.isEmpty() ? "missing" : BadInputException.excerpt(datatype))));
    }

    private static List<Segment> segments(JsonNode captures, long origin) {
        if (!captures.isArray() && !captures.isMissingNode()) {
            throw new IllegalArgumentException("captures must be a list");
        }
        List<Segment> segments = new ArrayList<>();
        for (JsonNode capture : captures) {
            // Some writers leave out a field that is zero.
            long firstSample = optionalCount(capture, "core:sample_start").orElse(0) - origin;
            if (!segments.isEmpty()
                    && firstSample < segments.get(segments.size() - 1).firstSample()) {
                throw new IllegalArgumentException("captures are not sorted by core:sample_start");
            }
            long headerBytes = optionalCount(capture, "core:header_bytes").orElse(0);
            segments.add(new Segment(firstSample, headerBytes, optionalCount(capture, "core:global_index")));
        }
        return segments.isEmpty() ? List.of(new Segment(0, 0, OptionalLong.empty())) : segments;
    }

    private static String checkedName(String name) {
        if (name.contains("/") || name.contains("\\") || name.contains("\0")) {
            throw new IllegalArgumentException(
                    "core:dataset must name a file in the same directory, but is " + BadInputException.excerpt(name));
        }
        return name;
    }

    private static void checkExtension(JsonNode extension) {
        String name = extension.path("name").asText("");
        String version = extension.path("version").asText("");
        if (name.equals(EXTENSION) && LATER_VERSION.matcher(version).matches()) {
            throw new IllegalArgumentException("has version " + BadInputException.excerpt(version)
                    + " of the stcs extension, and this stcs reads version 1");
        }
        if (!extension.path("optional").asBoolean(true) && !name.equals(EXTENSION)) {
            throw new IllegalArgumentException("needs the SigMF extension '" + BadInputException.excerpt(name)
                    + "', which stcs does not know; mark it optional if the samples can be read without it");
        }
    }

    private static OptionalLong optionalCount(JsonNode object, String key) {
        return object.hasNonNull(key) ? OptionalLong.of(Fields.count(key, object.get(key))) : OptionalLong.empty();
    }
}
