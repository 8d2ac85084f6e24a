package org.stcs.replay.array;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.replay.array.Variable.Kind;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

/** Identifies a variable's axes by comparing their lengths with the link's sizes. */
record AxisSearch(Path path, Content content, Link link, ReadOptions options) {
    private static final int SHOWN = 3;

    /** Returns the only mapping that fits. If none or several fit, the exception says which option resolves that. */
    AxisMapping resolve(Variable variable) throws BadInputException {
        if (variable.kind() == Kind.UNREADABLE) {
            throw new BadInputException(path, "holds " + variable.summary());
        }
        List<AxisMapping> mappings = mappings(variable);
        if (mappings.isEmpty()) {
            throw new BadInputException(path, variable.describeShape() + " " + describeMismatch(variable));
        }
        if (mappings.size() > 1) {
            throw new BadInputException(
                    path,
                    variable.describeShape() + ", which fits the link in more than one way; give "
                            + mappings.stream()
                                    .limit(SHOWN)
                                    .map(mapping -> options.axesOption() + " " + Axis.text(mapping.axes()))
                                    .collect(Collectors.joining(" or ")));
        }
        long users = mappings.get(0).length(Axis.USERS);
        if (users < 1 || users > Capture.MAX_USERS) {
            throw new BadInputException(
                    path,
                    variable.describeShape() + ", which makes " + users + " users; the limit is " + Capture.MAX_USERS);
        }
        // Memory is allocated per user, and an empty array can declare any number of users.
        if (users > 1 && mappings.get(0).values() == 0) {
            throw new BadInputException(path, variable.describeShape() + ", and so holds no values");
        }
        return mappings.get(0);
    }

    /** Returns the mappings that fit the link. Of mappings that give the same values, only the first is kept. */
    List<AxisMapping> mappings(Variable variable) {
        if (!options.axes().isEmpty()) {
            return fitting(
                    variable,
                    Stream.of(content.mayBeChannels(link) ? Content.antennasAsSlots(options.axes()) : options.axes()));
        }
        List<AxisMapping> documented = fitting(
                variable,
                content.orders(link).stream()
                        .map(order -> withIq(variable, order))
                        .filter(order -> order.size() == variable.shape().size()));
        if (documented.isEmpty()
                ? looksLikeOtherContent(variable)
                : variable.convention() != Variable.Convention.ANY_ORDER) {
            // If P = N, measured channels and observations have the same shape, so the user must choose.
            return content.mayBeChannels(link)
                    ? documented
                    : documented.stream().limit(1).toList();
        }
        Stream<List<Axis>> others = content.orders(link).stream()
                .flatMap(AxisSearch::permutations)
                .map(order -> withIq(variable, order))
                .filter(order -> order.size() == variable.nonSingletonAxes());
        return fitting(variable, Stream.concat(documented.stream().map(AxisMapping::axes), others));
    }

    /** Returns the documented order for observations with this variable's number of axes, or an empty list. */
    static List<Axis> documented(Variable variable) {
        boolean vector = variable.kind() == Kind.COMPLEX
                && variable.convention() == Variable.Convention.ANY_ORDER
                && variable.nonSingletonAxes() == 1;
        return Content.OBSERVATIONS.orders().stream()
                .map(order -> withIq(variable, order))
                .filter(order -> order.size() == (vector ? 1 : variable.shape().size()))
                .findFirst()
                .orElse(List.of());
    }

    private List<AxisMapping> fitting(Variable variable, Stream<List<Axis>> orders) {
        Map<List<Integer>, AxisMapping> distinct = new LinkedHashMap<>();
        orders.map(order -> new AxisMapping(variable, order))
                .filter(AxisMapping::namesEveryAxis)
                .filter(mapping -> isComplex(mapping) && content.fits(mapping, link))
                .forEach(mapping -> distinct.putIfAbsent(mapping.order(), mapping));
        return List.copyOf(distinct.values());
    }

    private static boolean isComplex(AxisMapping mapping) {
        return mapping.has(Axis.IQ)
                ? mapping.variable().kind() == Kind.REAL
                        && mapping.length(Axis.IQ) == 2
                        && mapping.axes().size() > 1
                : mapping.variable().kind() == Kind.COMPLEX;
    }

    private static List<Axis> withIq(Variable variable, List<Axis> order) {
        return variable.kind() == Kind.REAL
                ? Stream.concat(order.stream(), Stream.of(Axis.IQ)).toList()
                : order;
    }

    /**
     * Returns all permutations of up to three axes. With more axes it returns only the order and its reverse, because
     * the link cannot distinguish users from blocks.
     */
    private static Stream<List<Axis>> permutations(List<Axis> order) {
        List<List<Axis>> all = new ArrayList<>();
        for (int turn = 0; turn < (order.size() > 3 ? 1 : order.size()); turn++) {
            List<Axis> turned = new ArrayList<>(order);
            Collections.rotate(turned, turn);
            all.add(List.copyOf(turned));
            Collections.reverse(turned);
            all.add(turned);
        }
        return all.stream();
    }

    /**
     * Whether channels seem to have been given instead of observations, or vice versa. Such an array might otherwise
     * fit with its axes swapped.
     */
    private boolean looksLikeOtherContent(Variable variable) {
        List<Long> shape = variable.shape();
        int end = shape.size() - (variable.kind() == Kind.REAL ? 1 : 0);
        List<Long> block = content.other().blockShape(link);
        return end >= block.size() && shape.subList(end - block.size(), end).equals(block);
    }

    private String describeMismatch(Variable variable) {
        List<Long> shape = variable.shape();
        boolean named = !options.axes().isEmpty();
        boolean paired =
                named ? options.axes().contains(Axis.IQ) : shape.lastIndexOf(2L) == Math.max(shape.size() - 1, 0);
        if (variable.kind() != Kind.COMPLEX && !(variable.kind() == Kind.REAL && paired)) {
            return "and type " + BadInputException.excerpt(variable.type())
                    + ", but complex64, complex128, or a last axis of 2 for I and Q is needed"
                    + (variable.kind() == Kind.REAL && shape.contains(2L)
                            ? "; if another axis holds them, name it iq in " + options.axesOption()
                            : "");
        }
        if (variable.shape().size() == 1 && variable.kind() == Kind.COMPLEX && !named) {
            return "but " + content.requirement(link) + ", and that many values are not whole "
                    + (content == Content.OBSERVATIONS ? "slots" : "blocks");
        }
        if (named) {
            return "but " + content.requirement(link) + ", which " + options.axesOption() + " "
                    + Axis.text(options.axes()) + " does not give";
        }
        String hint = variable.nonSingletonAxes() > 1 ? "; " + options.axesOption() + " names axes in any order" : "";
        if (looksLikeOtherContent(variable)) {
            hint = ("; it looks like " + content.other() + ", not " + content).toLowerCase(Locale.ROOT) + hint;
        }
        return "but " + content.requirement(link) + hint;
    }
}
