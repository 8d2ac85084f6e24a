package org.stcs.replay.array;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.stcs.estimator.Link;
import org.stcs.replay.array.Variable.Kind;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/**
 * The variables of an open file, and the choice among them.
 *
 * @param format its name, for people
 */
public record ArrayFile(InputFile file, String format, List<Variable> variables, List<String> warnings) {
    private static final int SHOWN = 8;

    /** The variable that the user named, or else the only one that holds a block of this link. */
    public Reading choose(Content content, Link link, ReadOptions options) throws BadInputException {
        AxisSearch search = new AxisSearch(file.path(), content, link, options);
        return search.settle(choose(
                options,
                variable -> search.readings(variable).stream()
                        .anyMatch(reading -> reading.values() >= content.blockValues(link)),
                content.need(link)));
    }

    /** A link that fits the last axes of the likeliest variable. See {@link CaptureFormat#standInLink}. */
    public Link standInLink(ReadOptions options) throws BadInputException {
        Variable variable = choose(
                options,
                candidate -> candidate.kind() == Kind.COMPLEX && Shapes.bytes(candidate.shape(), 1) > 1,
                "none is a complex array");
        List<Long> shape = variable.shape();
        if (options.axes().size() == shape.size()) {
            Reading named = new Reading(variable, options.axes());
            return CaptureFormat.standIn(
                    named.has(Axis.BLOCKS) ? named.length(Axis.SLOTS) : 1, named.length(Axis.SUBCARRIERS));
        }
        int rank = shape.size() - (variable.kind() == Kind.REAL ? 1 : 0);
        return CaptureFormat.standIn(rank > 2 ? shape.get(rank - 2) : 1, rank > 1 ? shape.get(rank - 1) : 1);
    }

    private Variable choose(ReadOptions options, Predicate<Variable> fits, String need) throws BadInputException {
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
                        : need + "; " + options.variableOption() + " and " + options.axesOption()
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

    private Optional<Variable> find(String name) {
        String plain = name.strip().replaceFirst("^/", "");
        return variables.stream()
                .filter(variable -> variable.name().equals(plain))
                .findFirst();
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
                real.anyOrder(),
                () -> List.of(only(real), only(imaginary)));
    }

    private static Component only(Variable real) throws IOException {
        return real.loader().load().get(0);
    }

    private static String list(List<Variable> some) {
        return some.stream()
                        .limit(SHOWN)
                        .map(variable -> "'" + BadInputException.excerpt(variable.name()) + "' " + variable.shapeText()
                                + " " + BadInputException.excerpt(variable.type()))
                        .collect(Collectors.joining(", "))
                + (some.size() > SHOWN ? " and " + (some.size() - SHOWN) + " more" : "");
    }
}
