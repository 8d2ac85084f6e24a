package org.stcs.replay.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.replay.capture.Axis;

/**
 * A variable together with the meaning of each of its axes.
 *
 * @param axes a name for each axis, or for each whose length is not 1
 */
public record AxisMapping(Variable variable, List<Axis> axes) {
    public boolean has(Axis axis) {
        return axes.contains(axis);
    }

    boolean namesEveryAxis() {
        return !axes.isEmpty()
                && (axes.size() == variable.shape().size() || axes.size() == variable.nonSingletonAxes());
    }

    /** Returns the length of an axis, or 1 if the variable does not have it. */
    public long length(Axis axis) {
        return has(axis) ? variable.shape().get(position(axis)) : 1;
    }

    public int users() {
        return (int) length(Axis.USERS);
    }

    /** How many complex values each user has. */
    public long values() {
        return Shapes.bytes(
                axes.stream()
                        .filter(axis -> axis != Axis.USERS && axis != Axis.IQ)
                        .map(this::length)
                        .toList(),
                1);
    }

    public String description() {
        return (variable.name().isEmpty() ? "" : "'" + variable.name() + "', ") + "shape " + variable.shapeText()
                + " as " + Axis.text(axes) + ", type " + variable.type();
    }

    /** The stored axes in playback order. Two mappings with the same order give the same values. */
    List<Integer> order() {
        return order(axis -> length(axis) != 1);
    }

    private List<Integer> order(Predicate<Axis> kept) {
        return Stream.of(Axis.values())
                .filter(axis -> axis != Axis.IQ && has(axis) && kept.test(axis))
                .map(this::position)
                .toList();
    }

    /** Opens the values in playback order. */
    public ArrayView load() throws IOException {
        List<Component> parts = new ArrayList<>(variable.loader().load());
        if (has(Axis.IQ)) {
            parts.add(parts.get(0).secondAlong(position(Axis.IQ)));
        }
        List<Integer> order = order().isEmpty() ? order(axis -> true) : order();
        return new ArrayView(
                parts.get(0),
                parts.get(1),
                order.stream().mapToInt(Integer::intValue).toArray());
    }

    private int position(Axis axis) {
        List<Long> shape = variable.shape();
        int named = axes.indexOf(axis);
        if (axes.size() == shape.size()) {
            return named;
        }
        return IntStream.range(0, shape.size())
                .filter(stored -> shape.get(stored) != 1)
                .toArray()[named];
    }
}
