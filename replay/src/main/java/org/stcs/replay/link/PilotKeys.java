package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.link.PilotDesigns;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Fields;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.Spelling;

/** Makes a link from its sizes and the keys that give its pilots: a design with a seed, two lists, or a matrix. */
final class PilotKeys {
    private final LinkValues values;
    private final int antennas;
    private final int subcarriers;
    private final int trainingLength;

    PilotKeys(LinkValues values) {
        this.values = values;
        antennas = values.get(LinkKey.ANTENNAS, Fields::integer);
        subcarriers = values.get(LinkKey.SUBCARRIERS, Fields::integer);
        trainingLength = values.get(LinkKey.TRAINING_LENGTH, Fields::integer);
    }

    /** The name of a matrix file is resolved against the directory of {@code source}. */
    Link link(Path source) throws BadInputException {
        if (values.has(LinkKey.PILOT_MATRIX)) {
            return withPilotFlags(matrix(source));
        }
        String design = values.find(LinkKey.PILOT_DESIGN).map(PilotKeys::design).orElse(PilotDesigns.DFT_RP);
        if (!values.has(LinkKey.PILOT_PERMUTATION) && !values.has(LinkKey.PILOT_ROWS)) {
            boolean seeded = values.has(LinkKey.PILOT_SEED) || PilotDesigns.needsSeed(design, antennas, trainingLength);
            return withPilotFlags(Link.designed(design, antennas, subcarriers, trainingLength, seeded ? seed() : 0));
        }
        if (!design.equals(PilotDesigns.DFT_RP)) {
            throw new IllegalArgumentException(
                    "pilot_permutation and pilot_rows belong to dft-rp, but pilot_design is " + design);
        }
        return withPilotFlags(listed());
    }

    private Link withPilotFlags(Link plain) {
        Link link = plain;
        if (values.has(LinkKey.PILOT_HOPPING)) {
            link = link.withPilotHopping(values.get(LinkKey.PILOT_HOPPING, Fields::flag));
        }
        if (values.has(LinkKey.PILOTS_PER_SUBCARRIER)) {
            link = link.withPilotsPerSubcarrier(values.get(LinkKey.PILOTS_PER_SUBCARRIER, Fields::flag));
        }
        return link;
    }

    /** As with keys, letter case and separators do not matter. */
    private static String design(JsonNode value) {
        String typed = value.isTextual() ? value.textValue() : value.toString();
        return Link.pilotDesigns().stream()
                .filter(name -> Spelling.letters(name).equals(Spelling.letters(typed)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("pilot_design must be one of "
                        + String.join(", ", Link.pilotDesigns()) + ", but is " + BadInputException.excerpt(value)));
    }

    private Link matrix(Path source) throws BadInputException {
        for (LinkKey other :
                List.of(LinkKey.PILOT_SEED, LinkKey.PILOT_DESIGN, LinkKey.PILOT_PERMUTATION, LinkKey.PILOT_ROWS)) {
            if (values.has(other)) {
                throw new IllegalArgumentException("give pilot_matrix or " + other.text() + ", not both");
            }
        }
        MatrixShapes shapes = new MatrixShapes(antennas, subcarriers, trainingLength);
        JsonNode matrix = values.find(LinkKey.PILOT_MATRIX).orElseThrow();
        return matrix.isTextual() && !matrix.textValue().isBlank()
                ? MatrixFile.read(InputFile.beside(source, matrix.textValue()), shapes)
                : InlineMatrix.parse(matrix, shapes);
    }

    private Link listed() {
        if (values.get(
                LinkKey.PILOT_PERMUTATION,
                (key, value) -> value.asText().strip().equalsIgnoreCase("none"))) {
            return unpermuted();
        }
        int[] permutation = list(LinkKey.PILOT_PERMUTATION, LinkKey.ANTENNAS, antennas);
        int[] rows = list(LinkKey.PILOT_ROWS, LinkKey.TRAINING_LENGTH, trainingLength);
        if (!values.has(LinkKey.PILOT_SEED)) {
            return Link.explicit(subcarriers, permutation, rows);
        }
        Link seeded = Link.seeded(antennas, subcarriers, trainingLength, seed());
        if (!Arrays.equals(permutation, seeded.pilotPermutation()) || !Arrays.equals(rows, seeded.pilotRows())) {
            throw new IllegalArgumentException(
                    "pilot_seed and the pilot lists give different pilots; keep one of them");
        }
        return seeded;
    }

    /** A plain partial DFT, whose rows are listed or come from the seed. */
    private Link unpermuted() {
        boolean listed = values.has(LinkKey.PILOT_ROWS);
        Link seeded = Link.seeded(antennas, subcarriers, trainingLength, listed ? 0 : seed());
        int[] rows = listed ? list(LinkKey.PILOT_ROWS, LinkKey.TRAINING_LENGTH, trainingLength) : seeded.pilotRows();
        return Link.explicit(subcarriers, IntStream.range(0, antennas).toArray(), rows);
    }

    private long seed() {
        return values.get(LinkKey.PILOT_SEED, Fields::bits64);
    }

    private int[] list(LinkKey key, LinkKey sizeKey, int size) {
        int[] entries = values.get(key, Fields::integers);
        if (entries.length != size) {
            throw new IllegalArgumentException(
                    key.text() + " has " + entries.length + " entries, but " + sizeKey.text() + " is " + size);
        }
        return entries;
    }
}
