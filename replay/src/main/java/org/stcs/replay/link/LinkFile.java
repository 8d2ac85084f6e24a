package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.wire.codec.PilotPositions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.Fields;
import org.stcs.replay.file.InputFile;

/** Turns a link into a document and back, whether it stands in a file of its own or inside a capture. */
public final class LinkFile {
    /** The size limit of a document that holds a link. Only an {@link InlineMatrix} needs this much. */
    public static final int MAX_MEBIBYTES = 64;

    private static final int FEWEST_ANTENNAS_OF_FIRST_RELEASE = 8;

    private final LinkValues values;
    private Link link;

    private LinkFile(JsonNode document, Path source) throws BadInputException {
        values = new LinkValues(document);
        link = new PilotKeys(values).link(source);
    }

    public static Link read(Path path) throws BadInputException {
        return parse(document(path), path);
    }

    /** Reads the raw document, for a caller that parses it more than once. A pipe could not be read again. */
    public static JsonNode document(Path path) throws BadInputException {
        return Documents.read(path, MAX_MEBIBYTES);
    }

    /** {@code source} is the file to name if the link is wrong. */
    public static Link parse(JsonNode document, Path source) throws BadInputException {
        try {
            return new LinkFile(document, source).complete(source);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(source, wrong);
        }
    }

    /** The other files that a link is read from, and that no output may replace. */
    public static List<Path> filesNamedIn(JsonNode document, Path source) throws BadInputException {
        List<Path> files = new ArrayList<>();
        try {
            LinkValues values = new LinkValues(document);
            for (LinkKey key : List.of(LinkKey.CALIBRATION, LinkKey.PILOT_MATRIX)) {
                Optional<JsonNode> name = values.find(key).filter(JsonNode::isTextual);
                if (name.isPresent()) {
                    files.add(InputFile.beside(source, name.get().textValue()));
                }
            }
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(source, wrong);
        }
        return files;
    }

    /** Returns the OFDM frame layout, if the link file has an {@code ofdm} section. */
    public static Optional<OfdmLayout> ofdm(Path path) throws BadInputException {
        JsonNode document = document(path);
        return ofdm(document, parse(document, path));
    }

    /** Returns the OFDM frame layout of a document that has been parsed into {@code link}. */
    public static Optional<OfdmLayout> ofdm(JsonNode document, Link link) {
        return new LinkValues(document).find(LinkKey.OFDM).map(section -> OfdmSection.parse(section, link));
    }

    /** Whether a parsed document leaves the positions of its subcarriers to its {@code ofdm} section. */
    public static boolean takesPositionsFromOfdm(JsonNode document) {
        LinkValues values = new LinkValues(document);
        return values.has(LinkKey.OFDM) && !values.has(LinkKey.SUBCARRIER_POSITIONS);
    }

    /** Returns a self-contained document. Any pilot matrix is inline, so call {@link InlineMatrix#checkFits} first. */
    public static ObjectNode toDocument(Link link) {
        return LinkDocument.of(link, () -> InlineMatrix.of(link));
    }

    /** A document that names a file for its pilot matrix, if it has one. {@link MatrixFile#write} makes that file. */
    public static ObjectNode toDocument(Link link, String matrixName) {
        return LinkDocument.of(link, () -> TextNode.valueOf(matrixName));
    }

    /** Returns a document for reports, in which a pilot matrix is reduced to its shape. */
    public static ObjectNode toSummary(Link link) {
        return LinkDocument.of(link, () -> InlineMatrix.shapeOf(link));
    }

    /**
     * Whether release 1.0 can read this link. If not, a journal or SigMF file that stores it needs a later format
     * version.
     */
    public static boolean suitsFirstRelease(Link link) {
        LinkValues written = new LinkValues(toSummary(link));
        return link.antennas() >= FEWEST_ANTENNAS_OF_FIRST_RELEASE
                && LinkKey.AFTER_FIRST_RELEASE.stream().noneMatch(written::has);
    }

    /**
     * Whether the link has a key that corrects a front-end fault. Such keys have their own version in the journal and
     * in SigMF.
     */
    public static boolean hasCorrections(Link link) {
        return LinkKey.CORRECTIONS.stream().anyMatch(new LinkValues(toSummary(link))::has);
    }

    private Link complete(Path source) throws BadInputException {
        apply(LinkKey.NOISE_VARIANCE, Fields::real, Link::withNoiseVariance);
        apply(LinkKey.POLARISATIONS, Fields::integer, Link::withPolarisations);
        apply(LinkKey.ARRAY, Fields::integers, LinkFile::onArray);
        apply(LinkKey.RECEIVE_ANTENNAS, Fields::integer, Link::withReceiveAntennas);
        apply(LinkKey.SUBCARRIER_POSITIONS, LinkFile::positions, Link::withSubcarrierPositions);
        apply(LinkKey.BLOCK_PERIOD, Fields::integer, Link::withBlockPeriod);
        apply(LinkKey.SLOT_RATE_HZ, Fields::real, Link::withSlotRateHz);
        apply(LinkKey.SUBCARRIER_SPACING_HZ, Fields::real, Link::withSubcarrierSpacingHz);
        // The ofdm section gives the pilots' positions, so it applies even if the input is already demodulated.
        apply(LinkKey.OFDM, (key, section) -> OfdmSection.parse(section, link), this::withOfdmPositions);
        apply(LinkKey.OUTPUT_SUBCARRIERS, LinkFile::positions, Link::withOutputSubcarriers);
        if (!values.has(LinkKey.OFDM)) {
            link = withUnused(link);
        }
        apply(LinkKey.CONJUGATE_SAMPLES, Fields::flag, Link::withConjugateSamples);
        apply(LinkKey.CONJUGATE_PILOTS, Fields::flag, Link::withConjugatePilots);
        apply(LinkKey.SLOT_OFFSET, Fields::offset, Link::withSlotOffset);
        Optional<JsonNode> calibration = values.find(LinkKey.CALIBRATION);
        return calibration.isEmpty() ? link : CalibrationGains.apply(calibration.get(), link, source);
    }

    private <T> void apply(LinkKey key, BiFunction<String, JsonNode, T> parser, BiFunction<Link, T, Link> change) {
        if (values.has(key)) {
            link = change.apply(link, values.get(key, parser));
        }
    }

    private Link withOfdmPositions(Link plain, OfdmLayout layout) {
        PilotPositions real = new PilotPositions("the ofdm section", layout.pilots());
        if (values.has(LinkKey.SUBCARRIER_POSITIONS)) {
            real.checkAgreesWith(plain);
            return withUnused(plain);
        }
        Link placed = withUnused(plain.withSubcarrierPositions(
                layout.pilots().stream().mapToInt(Integer::intValue).toArray()));
        boolean unitMatters = values.has(LinkKey.OUTPUT_SUBCARRIERS) || values.has(LinkKey.SUBCARRIER_SPACING_HZ);
        return real.isEven() && !unitMatters ? PilotPositions.removedFrom(placed) : placed;
    }

    private Link withUnused(Link placed) {
        return values.has(LinkKey.UNUSED_SUBCARRIERS)
                ? placed.withUnusedSubcarriers(values.get(LinkKey.UNUSED_SUBCARRIERS, LinkFile::positions))
                : placed;
    }

    private static int[] positions(String key, JsonNode value) {
        return Fields.integersAndRanges(key, value).stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static Link onArray(Link link, int[] array) {
        if (array.length != 2) {
            throw new IllegalArgumentException("array must be [rows, columns], whose product is "
                    + (link.polarisations() == 1 ? "antennas" : "the antennas of one polarisation") + " ("
                    + link.antennas() / link.polarisations() + "), but is "
                    + BadInputException.excerpt(Arrays.toString(array)));
        }
        return link.withArray(array[0], array[1]);
    }
}
