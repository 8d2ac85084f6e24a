package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.Fields;
import org.stcs.replay.file.InputFile;

/** Turns a link into a document and back, whether it stands in a file of its own or inside a capture. */
public final class LinkFile {
    private static final int MAX_MEBIBYTES = 1;

    private final Map<LinkKey, JsonNode> values;

    private LinkFile(JsonNode document) {
        values = LinkKey.valuesIn(document);
    }

    public static Link read(Path path) throws BadInputException {
        return parse(document(path), path);
    }

    /** For a caller that needs more than the link, since a pipe can be read only once. */
    public static JsonNode document(Path path) throws BadInputException {
        return Documents.read(path, MAX_MEBIBYTES);
    }

    /** {@code source} is the file to name if the link is wrong. */
    public static Link parse(JsonNode document, Path source) throws BadInputException {
        try {
            LinkFile file = new LinkFile(document);
            Link link = file.link();
            // A mistake there is refused whether or not this run has a use for the section.
            file.ofdm(link);
            JsonNode calibration = file.values.get(LinkKey.CALIBRATION);
            return calibration == null ? link : CalibrationGains.apply(calibration, link, source);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(source, wrong);
        }
    }

    /** The other files that a link is read from, and that no output may replace. */
    public static List<Path> filesNamedIn(JsonNode document, Path source) throws BadInputException {
        JsonNode calibration;
        try {
            calibration = LinkKey.valuesIn(document).get(LinkKey.CALIBRATION);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(source, wrong);
        }
        return calibration != null && calibration.isTextual()
                ? List.of(InputFile.beside(source, calibration.textValue()))
                : List.of();
    }

    /** How the link's slots lie in time-domain IQ, if it says so. */
    public static Optional<OfdmLayout> ofdm(Path path) throws BadInputException {
        return ofdm(document(path), path);
    }

    public static Optional<OfdmLayout> ofdm(JsonNode document, Path source) throws BadInputException {
        Link link = parse(document, source);
        return new LinkFile(document).ofdm(link);
    }

    public static ObjectNode toDocument(Link link) {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put(LinkKey.ANTENNAS.text(), link.antennas())
                .put(LinkKey.SUBCARRIERS.text(), link.subcarriers())
                .put(LinkKey.TRAINING_LENGTH.text(), link.trainingLength());
        if (link.pilotSeed().isPresent()) {
            String seed = Long.toUnsignedString(link.pilotSeed().getAsLong());
            document.put(LinkKey.PILOT_SEED.text(), new BigInteger(seed));
            document.put(LinkKey.PILOT_HOPPING.text(), link.pilotHopping());
        } else {
            Arrays.stream(link.pilotPermutation()).forEach(document.putArray(LinkKey.PILOT_PERMUTATION.text())::add);
            Arrays.stream(link.pilotRows()).forEach(document.putArray(LinkKey.PILOT_ROWS.text())::add);
        }
        link.noiseVariance().ifPresent(variance -> document.put(LinkKey.NOISE_VARIANCE.text(), variance));
        if (link.pilotsPerSubcarrier()) {
            document.put(LinkKey.PILOTS_PER_SUBCARRIER.text(), true);
        }
        if (link.arrayRows() > 1) {
            document.putArray(LinkKey.ARRAY.text()).add(link.arrayRows()).add(link.antennas() / link.arrayRows());
        }
        link.calibration()
                .ifPresent(gains -> CalibrationGains.write(gains, document.putArray(LinkKey.CALIBRATION.text())));
        return document;
    }

    private Link link() {
        int antennas = get(LinkKey.ANTENNAS, Fields::integer);
        int subcarriers = get(LinkKey.SUBCARRIERS, Fields::integer);
        int trainingLength = get(LinkKey.TRAINING_LENGTH, Fields::integer);
        Link link = values.containsKey(LinkKey.PILOT_PERMUTATION) || values.containsKey(LinkKey.PILOT_ROWS)
                ? explicit(antennas, subcarriers, trainingLength)
                : Link.seeded(antennas, subcarriers, trainingLength, get(LinkKey.PILOT_SEED, Fields::bits64));
        if (values.containsKey(LinkKey.PILOT_HOPPING)) {
            link = link.withPilotHopping(get(LinkKey.PILOT_HOPPING, Fields::flag));
        }
        if (values.containsKey(LinkKey.NOISE_VARIANCE)) {
            link = link.withNoiseVariance(get(LinkKey.NOISE_VARIANCE, Fields::real));
        }
        if (values.containsKey(LinkKey.PILOTS_PER_SUBCARRIER)) {
            link = link.withPilotsPerSubcarrier(get(LinkKey.PILOTS_PER_SUBCARRIER, Fields::flag));
        }
        if (values.containsKey(LinkKey.ARRAY)) {
            link = onArray(link, get(LinkKey.ARRAY, Fields::integers));
        }
        return link;
    }

    private Optional<OfdmLayout> ofdm(Link link) {
        return Optional.ofNullable(values.get(LinkKey.OFDM)).map(section -> OfdmSection.parse(section, link));
    }

    private Link explicit(int antennas, int subcarriers, int trainingLength) {
        if (get(
                LinkKey.PILOT_PERMUTATION,
                (key, value) -> value.asText().strip().equalsIgnoreCase("none"))) {
            return unpermuted(antennas, subcarriers, trainingLength);
        }
        int[] permutation = list(LinkKey.PILOT_PERMUTATION, LinkKey.ANTENNAS, antennas);
        int[] rows = list(LinkKey.PILOT_ROWS, LinkKey.TRAINING_LENGTH, trainingLength);
        if (!values.containsKey(LinkKey.PILOT_SEED)) {
            return Link.explicit(subcarriers, permutation, rows);
        }
        Link seeded = Link.seeded(antennas, subcarriers, trainingLength, get(LinkKey.PILOT_SEED, Fields::bits64));
        if (!Arrays.equals(permutation, seeded.pilotPermutation()) || !Arrays.equals(rows, seeded.pilotRows())) {
            throw new IllegalArgumentException(
                    "pilot_seed and the pilot lists give different pilots; keep one of them");
        }
        return seeded;
    }

    /** A plain partial DFT, whose rows are listed or come from the seed. */
    private Link unpermuted(int antennas, int subcarriers, int trainingLength) {
        boolean listed = values.containsKey(LinkKey.PILOT_ROWS);
        Link seeded = Link.seeded(
                antennas, subcarriers, trainingLength, listed ? 0 : get(LinkKey.PILOT_SEED, Fields::bits64));
        int[] rows = listed ? list(LinkKey.PILOT_ROWS, LinkKey.TRAINING_LENGTH, trainingLength) : seeded.pilotRows();
        return Link.explicit(subcarriers, IntStream.range(0, antennas).toArray(), rows);
    }

    private int[] list(LinkKey key, LinkKey sizeKey, int size) {
        int[] entries = get(key, Fields::integers);
        if (entries.length != size) {
            throw new IllegalArgumentException(
                    key.text() + " has " + entries.length + " entries, but " + sizeKey.text() + " is " + size);
        }
        return entries;
    }

    private static Link onArray(Link link, int[] array) {
        if (array.length != 2) {
            throw new IllegalArgumentException("array must be [rows, columns], whose product is antennas ("
                    + link.antennas() + "), but is " + BadInputException.excerpt(Arrays.toString(array)));
        }
        return link.withArray(array[0], array[1]);
    }

    private <T> T get(LinkKey key, BiFunction<String, JsonNode, T> parser) {
        JsonNode value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the link lacks " + key.text());
        }
        return parser.apply(key.text(), value);
    }
}
