package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.Fields;

/** Turns a link into a document and back, whether it stands in a file of its own or inside a capture. */
public final class LinkFile {
    private static final int MAX_MEBIBYTES = 1;

    private final Map<LinkKey, JsonNode> values;

    private LinkFile(JsonNode document) {
        values = LinkKey.valuesIn(document);
    }

    public static Link read(Path path) throws BadInputException {
        return parse(Documents.read(path, MAX_MEBIBYTES), path);
    }

    /** {@code source} is the file to name if the link is wrong. */
    public static Link parse(JsonNode document, Path source) throws BadInputException {
        try {
            LinkFile file = new LinkFile(document);
            Link link = file.link();
            // A mistake there is refused whether or not this run has a use for the section.
            file.ofdm(link);
            return link;
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(source, String.valueOf(wrong.getMessage()));
        }
    }

    /** How the link's slots lie in time-domain IQ, if it says so. */
    public static Optional<OfdmLayout> ofdm(Path path) throws BadInputException {
        return ofdm(Documents.read(path, MAX_MEBIBYTES), path);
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
        if (values.containsKey(LinkKey.ARRAY)) {
            checkLinear(get(LinkKey.ARRAY, Fields::integers), antennas);
        }
        return link;
    }

    private Optional<OfdmLayout> ofdm(Link link) {
        return Optional.ofNullable(values.get(LinkKey.OFDM)).map(section -> OfdmSection.parse(section, link));
    }

    private Link explicit(int antennas, int subcarriers, int trainingLength) {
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

    private int[] list(LinkKey key, LinkKey sizeKey, int size) {
        int[] entries = get(key, Fields::integers);
        if (entries.length != size) {
            throw new IllegalArgumentException(
                    key.text() + " has " + entries.length + " entries, but " + sizeKey.text() + " is " + size);
        }
        return entries;
    }

    private static void checkLinear(int[] array, int antennas) {
        if (array.length != 2 || array[0] < 1 || (long) array[0] * array[1] != antennas) {
            throw new IllegalArgumentException("array must be [rows, columns], whose product is antennas (" + antennas
                    + "), but is " + BadInputException.excerpt(Arrays.toString(array)));
        }
        if (array[0] > 1 && array[1] > 1) {
            throw new IllegalArgumentException(
                    "array " + Arrays.toString(array)
                            + " is planar, which this version cannot estimate; without the key, the antennas count as one line");
        }
    }

    private <T> T get(LinkKey key, BiFunction<String, JsonNode, T> parser) {
        JsonNode value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the link lacks " + key.text());
        }
        return parser.apply(key.text(), value);
    }
}
