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

/** Finds what a variable's axes count, by holding their lengths against the link. */
public record AxisSearch(Path path, Content content, Link link, ReadOptions options) {
    private static final int SHOWN = 3;

    /** The one reading that fits, or a refusal that says what would settle it. */
    Reading settle(Variable variable) throws BadInputException {
        if (variable.kind() == Kind.UNREADABLE) {
            throw new BadInputException(path, "holds " + variable.summary());
        }
        List<Reading> readings = readings(variable);
        if (readings.isEmpty()) {
            throw new BadInputException(path, variable.hasShape() + " " + misfit(variable));
        }
        if (readings.size() > 1) {
            throw new BadInputException(
                    path,
                    variable.hasShape() + ", which fits the link in more than one way; give "
                            + readings.stream()
                                    .limit(SHOWN)
                                    .map(reading -> options.axesOption() + " " + Axis.text(reading.axes()))
                                    .collect(Collectors.joining(" or ")));
        }
        long users = readings.get(0).length(Axis.USERS);
        if (users < 1 || users > Capture.MAX_USERS) {
            throw new BadInputException(
                    path, variable.hasShape() + ", which makes " + users + " users; the limit is " + Capture.MAX_USERS);
        }
        // Each user is given memory, and an empty array can claim any size.
        if (users > 1 && readings.get(0).values() == 0) {
            throw new BadInputException(path, variable.hasShape() + ", and so holds no values");
        }
        return readings.get(0);
    }

    /** Those that fit and differ in effect. */
    List<Reading> readings(Variable variable) {
        if (!options.axes().isEmpty()) {
            return fitting(
                    variable,
                    Stream.of(content.mayBeChannels(link) ? Content.antennasAsSlots(options.axes()) : options.axes()));
        }
        List<Reading> documented = fitting(
                variable,
                content.orders(link).stream()
                        .map(order -> withIq(variable, order))
                        .filter(order -> order.size() == variable.shape().size()));
        if (documented.isEmpty()
                ? looksLikeTheOther(variable)
                : variable.convention() != Variable.Convention.ANY_ORDER) {
            // With P = N, measured channels and observations have one shape, and only the user knows which these are.
            return content.mayBeChannels(link)
                    ? documented
                    : documented.stream().limit(1).toList();
        }
        Stream<List<Axis>> others = content.orders(link).stream()
                .flatMap(AxisSearch::rearrangements)
                .map(order -> withIq(variable, order))
                .filter(order -> order.size() == variable.longAxes());
        return fitting(variable, Stream.concat(documented.stream().map(Reading::axes), others));
    }

    /** The order of observations with that many axes, or none. */
    static List<Axis> documented(Variable variable) {
        boolean vector = variable.kind() == Kind.COMPLEX
                && variable.convention() == Variable.Convention.ANY_ORDER
                && variable.longAxes() == 1;
        return Content.OBSERVATIONS.orders().stream()
                .map(order -> withIq(variable, order))
                .filter(order -> order.size() == (vector ? 1 : variable.shape().size()))
                .findFirst()
                .orElse(List.of());
    }

    private List<Reading> fitting(Variable variable, Stream<List<Axis>> orders) {
        Map<List<Integer>, Reading> distinct = new LinkedHashMap<>();
        orders.map(order -> new Reading(variable, order))
                .filter(Reading::namesEveryAxis)
                .filter(reading -> isComplex(reading) && content.fits(reading, link))
                .forEach(reading -> distinct.putIfAbsent(reading.order(), reading));
        return List.copyOf(distinct.values());
    }

    private static boolean isComplex(Reading reading) {
        return reading.has(Axis.IQ)
                ? reading.variable().kind() == Kind.REAL
                        && reading.length(Axis.IQ) == 2
                        && reading.axes().size() > 1
                : reading.variable().kind() == Kind.COMPLEX;
    }

    private static List<Axis> withIq(Variable variable, List<Axis> order) {
        return variable.kind() == Kind.REAL
                ? Stream.concat(order.stream(), Stream.of(Axis.IQ)).toList()
                : order;
    }

    /** Every order of up to three axes. The link cannot tell users from blocks, so more are only ever reversed. */
    private static Stream<List<Axis>> rearrangements(List<Axis> order) {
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

    /** Channels in the place of observations, or the other way round, might fit with their axes exchanged. */
    private boolean looksLikeTheOther(Variable variable) {
        List<Long> shape = variable.shape();
        int end = shape.size() - (variable.kind() == Kind.REAL ? 1 : 0);
        List<Long> block = content.other().blockShape(link);
        return end >= block.size() && shape.subList(end - block.size(), end).equals(block);
    }

    private String misfit(Variable variable) {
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
            return "but " + content.need(link) + ", and that many values are not whole "
                    + (content == Content.OBSERVATIONS ? "slots" : "blocks");
        }
        if (named) {
            return "but " + content.need(link) + ", which " + options.axesOption() + " " + Axis.text(options.axes())
                    + " does not give";
        }
        String hint = variable.longAxes() > 1 ? "; " + options.axesOption() + " names axes in any order" : "";
        if (looksLikeTheOther(variable)) {
            hint = ("; it looks like " + content.other() + ", not " + content).toLowerCase(Locale.ROOT) + hint;
        }
        return "but " + content.need(link) + hint;
    }
}
