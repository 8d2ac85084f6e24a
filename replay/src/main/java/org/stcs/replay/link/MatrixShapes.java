package org.stcs.replay.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.link.Limits;
import org.stcs.replay.array.Shapes;

/** The shapes that a pilot matrix may have on a link of N antennas, P subcarriers and M slots. */
record MatrixShapes(int antennas, int subcarriers, int trainingLength) {
    private static final int MAX_RANK = 4;

    MatrixShapes {
        Limits.checkSizes(antennas, subcarriers, trainingLength);
    }

    /** A shape expanded to (patterns, M, columns, N), where columns is 1 or P. */
    record Fit(long patterns, int columns) {}

    /** Matches a shape. MATLAB drops trailing axes of length 1, so the shape is also tried with such axes added. */
    Optional<Fit> fit(List<Long> shape) {
        if (shape.isEmpty()) {
            return Optional.empty();
        }
        for (List<Long> padded = new ArrayList<>(shape); padded.size() <= MAX_RANK; padded.add(1L)) {
            Optional<Fit> fit = exactly(padded);
            if (fit.isPresent()) {
                return fit;
            }
        }
        return Optional.empty();
    }

    private Optional<Fit> exactly(List<Long> shape) {
        if (shape.size() == 1) {
            // Raw samples have no shape, so it is inferred from their number.
            return Stream.of(1, subcarriers)
                    .filter(columns -> shape.get(0) == (long) trainingLength * columns * antennas)
                    .findFirst()
                    .map(columns -> new Fit(1, columns));
        }
        int slots = shape.size() == MAX_RANK ? 1 : 0;
        long columns = shape.size() == 2 ? 1 : shape.get(slots + 1);
        boolean fits = shape.get(slots) == trainingLength
                && (columns == 1 || columns == subcarriers)
                && shape.get(shape.size() - 1) == antennas;
        return fits ? Optional.of(new Fit(slots == 0 ? 1 : shape.get(0), (int) columns)) : Optional.empty();
    }

    /** Checks the size limit. Call it before allocating the matrix. */
    void checkSize(Fit fit) {
        Limits.checkPilotMatrix("pilot_matrix", fit.patterns(), trainingLength, fit.columns(), antennas);
    }

    /** Returns the end of a message that explains why a shape does not fit. */
    String describeMismatch(List<Long> shape) {
        return "but pilot_matrix needs " + requirement() + hint(shape);
    }

    String requirement() {
        return "(M, N) = (" + trainingLength + ", " + antennas + "), (M, P, N) = (" + trainingLength + ", "
                + subcarriers + ", " + antennas + ") or (K, M, 1 or P, N)";
    }

    private String hint(List<Long> shape) {
        if (shape.size() == 3 && shape.get(1) == trainingLength && shape.get(2) == antennas) {
            return shape.get(0) == subcarriers
                    ? "; it looks transposed, unless it holds patterns, which need " + withColumn(shape)
                    : "; patterns that are common to all subcarriers need " + withColumn(shape);
        }
        return shape.size() <= MAX_RANK && fitsInAnotherOrder(new ArrayList<>(shape), 0) ? "; it looks transposed" : "";
    }

    private static String withColumn(List<Long> shape) {
        return Shapes.text(List.of(shape.get(0), shape.get(1), 1L, shape.get(2)));
    }

    private boolean fitsInAnotherOrder(List<Long> shape, int settled) {
        if (settled == shape.size()) {
            return fit(shape).isPresent();
        }
        boolean fits = false;
        for (int axis = settled; axis < shape.size(); axis++) {
            Collections.swap(shape, settled, axis);
            fits |= fitsInAnotherOrder(shape, settled + 1);
            Collections.swap(shape, settled, axis);
        }
        return fits;
    }

    Link link(Fit fit, float[] values) {
        return Link.ofMatrix(antennas, subcarriers, trainingLength, (int) fit.patterns(), values);
    }
}
