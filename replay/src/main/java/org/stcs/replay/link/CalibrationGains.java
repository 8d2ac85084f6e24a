package org.stcs.replay.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.stcs.estimator.Link;
import org.stcs.replay.array.AxisMapping;
import org.stcs.replay.array.Variable;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Compression;
import org.stcs.replay.file.Fields;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.formats.ArrayFormats;

/** A link's calibration: a list of {@code [real, imaginary]} pairs, or the name of a file of arrays. */
final class CalibrationGains {
    private CalibrationGains() {}

    /** A file name is resolved against the directory of {@code source}. */
    static Link apply(JsonNode value, Link link, Path source) throws BadInputException {
        if (!value.isTextual()) {
            return link.withCalibration(listed(value));
        }
        Path path = InputFile.beside(source, value.textValue());
        try (InputFile file = InputFile.open(path)) {
            return link.withCalibration(stored(Compression.unwrap(file), link));
        } catch (IOException failed) {
            throw BadInputException.of(path, failed);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(path, wrong);
        }
    }

    /** Writes the gains inline, so that a capture does not depend on another file. */
    static void write(float[] gains, ArrayNode pairs) {
        for (int at = 0; at < gains.length; at += 2) {
            pairs.addArray().add((double) gains[at]).add((double) gains[at + 1]);
        }
    }

    private static float[] listed(JsonNode value) {
        if (!value.isArray() || !value.valueStream().allMatch(pair -> pair.isArray() && pair.size() == 2)) {
            throw new IllegalArgumentException(
                    "calibration must be a file's name or a list of [real, imaginary] pairs, but is "
                            + BadInputException.excerpt(value));
        }
        float[] gains = new float[2 * value.size()];
        for (int at = 0; at < gains.length; at++) {
            gains[at] = (float)
                    Fields.real("each part of calibration", value.get(at / 2).get(at % 2));
        }
        return gains;
    }

    private static float[] stored(InputFile file, Link link) throws IOException {
        List<AxisMapping> fitting = ArrayFormats.readNamedByLink(file).variables().stream()
                .flatMap(variable -> mapping(variable, link).stream())
                .toList();
        if (fitting.size() != 1) {
            throw file.refusal("as a calibration it must hold one array of " + link.antennas()
                    + " complex values, one for each antenna, but it holds " + fitting.size() + " such arrays");
        }
        float[] gains = new float[2 * link.antennas()];
        fitting.get(0).load().read(0, gains, link.antennas());
        return gains;
    }

    /** Accepts a complex row or column, a complex array of the planar array's shape, or real pairs of I and Q. */
    private static Optional<AxisMapping> mapping(Variable variable, Link link) {
        long antennas = link.antennas();
        List<Long> shape =
                variable.shape().stream().filter(length -> length != 1).toList();
        boolean complex = variable.kind() == Variable.Kind.COMPLEX;
        if (complex && shape.equals(List.of(antennas))) {
            return Optional.of(new AxisMapping(variable, List.of(Axis.SAMPLES)));
        }
        if (complex && shape.equals(List.of((long) link.arrayRows(), antennas / link.arrayRows()))) {
            // These axis names are arbitrary. They only keep the axes in row-major order.
            return Optional.of(new AxisMapping(variable, List.of(Axis.BLOCKS, Axis.ANTENNAS)));
        }
        return variable.kind() == Variable.Kind.REAL && shape.equals(List.of(antennas, 2L))
                ? Optional.of(new AxisMapping(variable, List.of(Axis.SAMPLES, Axis.IQ)))
                : Optional.empty();
    }
}
