package org.stcs.replay.array;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.replay.array.Variable.Kind;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/**
 * The variables of an open file, with the rules for selecting one.
 *
 * @param format the format's name, for messages
 * @param faults problems with the file that do not prevent reading it
 */
public record ArrayFile(InputFile file, String format, List<Variable> variables, List<String> faults) {
    private static final int SHOWN = 8;

    /** Selects the variable that the user named, or else the only one that holds a block of this link. */
    public AxisMapping choose(Content content, Link link, ReadOptions options) throws BadInputException {
        AxisSearch search = new AxisSearch(file.path(), content, link, options);
        return search.resolve(choose(
                options,
                variable -> search.mappings(variable).stream()
                        .anyMatch(mapping -> mapping.values() >= content.blockValues(link)),
                content.requirement(link)));
    }

    /** Returns a copy whose vectors need not hold whole slots, as with time-domain IQ. */
    ArrayFile unsized() {
        return new ArrayFile(
                file, format, variables.stream().map(Variable::unsizedIfFlat).toList(), faults);
    }

    /**
     * Selects a variable when there is no link: the one that the user named, or else the largest. Its axes are assumed
     * to be in the documented order.
     */
    AxisMapping guess(ReadOptions options) throws BadInputException {
        Optional<Variable> largest = variables.stream()
                .filter(variable -> variable.kind() == Kind.COMPLEX
                        || (variable.kind() == Kind.REAL
                                && variable.shape().lastIndexOf(2L)
                                        == variable.shape().size() - 1))
                .max(Comparator.comparingLong(variable -> Shapes.bytes(variable.shape(), 1)));
        Variable variable = choose(options, candidate -> largest.equals(Optional.of(candidate)), "none holds samples");
        List<Axis> axes = options.axes().isEmpty() ? AxisSearch.documented(variable) : options.axes();
        AxisMapping guessed = new AxisMapping(variable, axes);
        Link link = guessed.namesEveryAxis() ? placeholderLink(guessed) : CaptureRequest.placeholderLink(1, 1);
        boolean fits = guessed.namesEveryAxis() && Content.OBSERVATIONS.fits(guessed, link);
        if (!fits && variable.kind() == Kind.COMPLEX) {
            throw file.refusal(
                    variable.describeShape() + ", whose axes cannot be told without a link; give --link FILE");
        }
        ReadOptions named = new ReadOptions(options.prefix(), "", fits ? axes : options.axes(), "");
        return new AxisSearch(file.path(), Content.OBSERVATIONS, link, named).resolve(variable);
    }

    /**
     * Infers a link from a file of channels. P and N are the last two axes of the variable that {@link #guess} selects.
     */
    public Link linkOfChannels(ReadOptions options) throws BadInputException {
        AxisMapping mapping = guess(options);
        try {
            return Link.seeded(
                    Math.toIntExact(mapping.length(Axis.SUBCARRIERS)),
                    Math.toIntExact(mapping.length(Axis.SLOTS)),
                    1,
                    0);
        } catch (IllegalArgumentException | ArithmeticException unfit) {
            throw file.refusal(mapping.variable().describeShape() + ", which is not (blocks, P, N) for any link");
        }
    }

    static Link placeholderLink(AxisMapping mapping) {
        return CaptureRequest.placeholderLink(
                mapping.has(Axis.BLOCKS) ? mapping.length(Axis.SLOTS) : 1, mapping.length(Axis.SUBCARRIERS));
    }

    /**
     * Returns the file's faults. Unless the user named a variable, it also lists the unreadable variables that were
     * skipped.
     */
    public List<String> warnings(ReadOptions options) {
        List<Variable> unreadable = variables.stream()
                .filter(variable -> variable.kind() == Kind.UNREADABLE)
                .toList();
        return unreadable.isEmpty() || !options.variable().isEmpty()
                ? faults
                : Stream.concat(faults.stream(), Stream.of(file.path() + ": passed over " + list(unreadable)))
                        .toList();
    }

    private Variable choose(ReadOptions options, Predicate<Variable> fits, String requirement)
            throws BadInputException {
        if (!options.variable().isEmpty()) {
            return named(options);
        }
        List<Variable> fitting = variables.stream().filter(fits).toList();
        if (fitting.size() > 1) {
            throw file.refusal("holds more than one array that fits, " + list(fitting) + "; choose with "
                    + options.variableOption() + " NAME");
        }
        if (fitting.size() == 1 || variables.size() == 1) {
            return fitting.isEmpty() ? variables.get(0) : fitting.get(0);
        }
        if (variables.isEmpty()) {
            throw file.refusal("holds no arrays");
        }
        boolean real = variables.stream().noneMatch(variable -> variable.kind() == Kind.COMPLEX);
        throw file.refusal("holds " + list(variables) + ", but "
                + (real
                        ? "none is complex; if I and Q were saved apart, give " + options.variableOption() + " I,Q"
                        : requirement + "; " + options.variableOption() + " and " + options.axesOption()
                                + " name an array and its axes"));
    }

    private Variable named(ReadOptions options) throws BadInputException {
        Optional<Variable> whole = find(options.variable());
        if (whole.isPresent()) {
            return whole.get();
        }
        String[] names = options.variable().split(",", 2);
        Optional<Variable> real = find(names[0]);
        Optional<Variable> imaginary = find(names[names.length - 1]);
        if (real.isEmpty() || imaginary.isEmpty()) {
            throw file.refusal(
                    variables.size() == 1 && variables.get(0).name().isEmpty()
                            ? "holds one array, with no name, so " + options.variableOption() + " does not apply"
                            : "has no '" + BadInputException.excerpt(options.variable()) + "'; it holds "
                                    + list(variables));
        }
        return joined(real.get(), imaginary.get());
    }

    /** If two variables have the same name, the later one is used, as when the saving program loads the file. */
    private Optional<Variable> find(String name) {
        String plain = name.strip().replaceFirst("^/", "");
        return variables.stream()
                .filter(variable -> variable.name().equals(plain))
                .reduce((earlier, later) -> later);
    }

    private Variable joined(Variable real, Variable imaginary) throws BadInputException {
        if (real.kind() != Kind.REAL
                || imaginary.kind() != Kind.REAL
                || !real.shape().equals(imaginary.shape())) {
            throw file.refusal("I and Q must be real arrays of one shape, but are " + list(List.of(real, imaginary)));
        }
        return new Variable(
                real.name() + "," + imaginary.name(),
                real.shape(),
                real.type(),
                Kind.COMPLEX,
                real.convention(),
                () -> List.of(only(real), only(imaginary)));
    }

    private static Component only(Variable real) throws IOException {
        return real.loader().load().get(0);
    }

    private static String list(List<Variable> some) {
        return BadInputException.joinFirst(some.stream().map(Variable::summary).toList(), SHOWN);
    }
}
