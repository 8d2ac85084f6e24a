package org.stcs.replay.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.stcs.estimator.Link;
import org.stcs.estimator.link.PilotTable;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.array.Variable;
import org.stcs.replay.array.Variable.Kind;
import org.stcs.replay.array.WholeArray;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Compression;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.formats.ArrayFormats;
import org.stcs.replay.npy.NpyWriter;

/** A link's pilot matrix in a file of arrays. */
public final class MatrixFile {
    /** If a file has several arrays, one with such a name is taken as the matrix. */
    private static final Set<String> USUAL_NAMES = Set.of("x", "pilots", "pilot_matrix");

    private static final int SHOWN = 8;

    private MatrixFile() {}

    /** Whether the link's pilots are an explicit matrix, which no seed or list can reproduce. */
    public static boolean isNeeded(Link link) {
        return link.model().pilots() instanceof PilotTable;
    }

    /**
     * Returns the number of pilot patterns K, where block {@code b} uses pattern {@code b mod K}. It is 1 without a
     * pilot matrix.
     */
    public static int patterns(Link link) {
        return link.model().pilots() instanceof PilotTable table ? table.patterns() : 1;
    }

    /**
     * Returns the shortest of (M, N), (M, P, N) and (K, M, 1 or P, N) that holds this many patterns of the link's
     * pilots.
     */
    static List<Long> shape(Link link, long patterns) {
        long slots = link.trainingLength();
        long columns = link.pilotsPerSubcarrier() ? link.subcarriers() : 1;
        long antennas = link.antennas();
        if (patterns > 1) {
            return List.of(patterns, slots, columns, antennas);
        }
        return link.pilotsPerSubcarrier() ? List.of(slots, columns, antennas) : List.of(slots, antennas);
    }

    /** Returns {@link #shape} without its first axis, which is the form that array writers take. */
    public static long[] trailingAxes(Link link, long patterns) {
        return shape(link, patterns).stream().skip(1).mapToLong(Long::longValue).toArray();
    }

    /** Returns the size of the matrix's values in bytes, or 0 if the link has no matrix. */
    public static long bytes(Link link) {
        return isNeeded(link) ? Shapes.bytes(shape(link, patterns(link)), 2L * Float.BYTES) : 0;
    }

    /** Writes the matrix as npy, and commits the file. */
    public static void write(Link link, OutputFile file) throws IOException {
        try (NpyWriter writer = new NpyWriter(file, trailingAxes(link, patterns(link)))) {
            writer.append(link.model().listedTable().values());
            writer.commit();
        }
    }

    static Link read(Path path, MatrixShapes shapes) throws BadInputException {
        try (InputFile packed = InputFile.open(path)) {
            Variable variable = choose(
                    ArrayFormats.readNamedByLink(Compression.unwrap(packed)).variables(), shapes);
            boolean paired = shapes.fit(variable.shape()).isEmpty();
            MatrixShapes.Fit fit = fit(variable, shapes).orElseThrow(() -> describeMismatch(variable, shapes));
            shapes.checkSize(fit);
            return shapes.link(fit, WholeArray.read(variable, paired));
        } catch (IOException failed) {
            throw BadInputException.of(path, failed);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(path, wrong);
        }
    }

    private static Variable choose(List<Variable> all, MatrixShapes shapes) {
        List<Variable> fitting =
                all.stream().filter(each -> fit(each, shapes).isPresent()).toList();
        // Prefer a name to a shape: if X is transposed, another array might fit by chance.
        for (List<Variable> candidates : List.of(all, named(fitting), named(all), fitting)) {
            if (candidates.size() == 1) {
                return candidates.get(0);
            }
        }
        throw new IllegalArgumentException(
                fitting.isEmpty()
                        ? "holds " + (all.isEmpty() ? "no arrays" : list(all)) + ", but pilot_matrix needs "
                                + shapes.requirement()
                        : "holds more than one array that fits pilot_matrix, " + list(fitting)
                                + "; name only the right one X");
    }

    private static List<Variable> named(List<Variable> variables) {
        return variables.stream()
                .filter(each -> USUAL_NAMES.contains(each.name().toLowerCase(Locale.ROOT)))
                .toList();
    }

    /** A real array that does not fit as it is may have a last axis for I and Q. */
    private static Optional<MatrixShapes.Fit> fit(Variable variable, MatrixShapes shapes) {
        List<Long> shape = variable.shape();
        if (!holdsNumbers(variable) || shape.isEmpty()) {
            return Optional.empty();
        }
        boolean mayBePaired = variable.kind() != Kind.COMPLEX && shape.size() > 2 && shape.get(shape.size() - 1) == 2;
        return shapes.fit(shape)
                .or(() -> mayBePaired ? shapes.fit(shape.subList(0, shape.size() - 1)) : Optional.empty());
    }

    private static boolean holdsNumbers(Variable variable) {
        return variable.kind() != Kind.OTHER && variable.kind() != Kind.UNREADABLE;
    }

    private static IllegalArgumentException describeMismatch(Variable variable, MatrixShapes shapes) {
        return new IllegalArgumentException(
                holdsNumbers(variable)
                        ? variable.describeShape() + ", " + shapes.describeMismatch(variable.shape())
                        : "holds an array of type " + BadInputException.excerpt(variable.type())
                                + ", but pilot_matrix needs a full array of real or complex floats");
    }

    private static String list(List<Variable> some) {
        return BadInputException.joinFirst(some.stream().map(Variable::summary).toList(), SHOWN);
    }
}
