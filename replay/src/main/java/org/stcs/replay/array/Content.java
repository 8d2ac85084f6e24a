package org.stcs.replay.array;

import static org.stcs.replay.capture.Axis.ANTENNAS;
import static org.stcs.replay.capture.Axis.BLOCKS;
import static org.stcs.replay.capture.Axis.RECEIVE_ANTENNAS;
import static org.stcs.replay.capture.Axis.SAMPLES;
import static org.stcs.replay.capture.Axis.SLOTS;
import static org.stcs.replay.capture.Axis.SUBCARRIERS;
import static org.stcs.replay.capture.Axis.USERS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Axis;

/** What an array is expected to hold, and the shapes that a link allows it. */
public enum Content {
    OBSERVATIONS,
    CHANNELS;

    /** The documented orders of axes, for a link without receive antennas. A last axis of 1 may be missing. */
    List<List<Axis>> orders() {
        return this == OBSERVATIONS
                ? List.of(
                        List.of(SAMPLES),
                        List.of(SLOTS, SUBCARRIERS),
                        List.of(BLOCKS, SLOTS),
                        List.of(BLOCKS, SLOTS, SUBCARRIERS),
                        List.of(USERS, BLOCKS, SLOTS, SUBCARRIERS))
                : List.of(
                        List.of(SAMPLES),
                        List.of(SUBCARRIERS, ANTENNAS),
                        List.of(BLOCKS, ANTENNAS),
                        List.of(BLOCKS, SUBCARRIERS),
                        List.of(BLOCKS, SUBCARRIERS, ANTENNAS),
                        List.of(USERS, BLOCKS, SUBCARRIERS, ANTENNAS));
    }

    /** The orders of axes that this link allows, the preferred ones first. */
    List<List<Axis>> orders(Link link) {
        List<List<Axis>> orders = new ArrayList<>();
        if (link.hasReceiveAxis()) {
            orders().stream()
                    .filter(order -> !order.contains(SAMPLES))
                    .map(Content::withReceiveAxis)
                    .forEach(orders::add);
        }
        orders.addAll(orders());
        if (mayBeChannels(link)) {
            CHANNELS.orders(link).stream().map(Content::antennasAsSlots).forEach(orders::add);
        }
        return orders;
    }

    /**
     * Whether observations may be stored in the shape of channels. If slot m sounds only antenna m, they are just a
     * noisy channel.
     */
    boolean mayBeChannels(Link link) {
        return this == OBSERVATIONS
                && link.pilotDesign().orElse("").equals("antennas")
                && link.trainingLength() == link.antennas();
    }

    static List<Axis> antennasAsSlots(List<Axis> order) {
        return order.contains(SLOTS)
                ? order
                : order.stream().map(axis -> axis == ANTENNAS ? SLOTS : axis).toList();
    }

    private static List<Axis> withReceiveAxis(List<Axis> order) {
        List<Axis> longer = new ArrayList<>(order);
        longer.add(
                (int) order.stream()
                        .filter(axis -> axis != SUBCARRIERS && axis != ANTENNAS)
                        .count(),
                RECEIVE_ANTENNAS);
        return longer;
    }

    boolean fits(AxisMapping mapping, Link link) {
        if (mapping.has(SAMPLES)) {
            boolean unsized = mapping.variable().convention() == Variable.Convention.UNSIZED;
            long unit = this == CHANNELS ? blockValues(link) : (unsized ? 1 : link.slotSize());
            return mapping.values() == mapping.length(SAMPLES)
                    && mapping.length(USERS) == 1
                    && mapping.values() % unit == 0;
        }
        return this == CHANNELS ? fitsChannels(mapping, link) : fitsObservations(mapping, link);
    }

    private static boolean fitsChannels(AxisMapping mapping, Link link) {
        return !mapping.has(SLOTS)
                && mapping.length(RECEIVE_ANTENNAS) == link.receiveAntennas()
                && mapping.length(SUBCARRIERS) == link.outputs()
                && mapping.length(ANTENNAS) == link.antennas();
    }

    private static boolean fitsObservations(AxisMapping mapping, Link link) {
        // A slot's R P values may also lie along one axis, as they do in a datagram.
        boolean slotFits = mapping.has(RECEIVE_ANTENNAS)
                ? mapping.length(RECEIVE_ANTENNAS) == link.receiveAntennas()
                        && mapping.length(SUBCARRIERS) == link.subcarriers()
                : mapping.length(SUBCARRIERS) == link.slotSize();
        return slotFits
                && !mapping.has(ANTENNAS)
                && (!mapping.has(BLOCKS) || mapping.length(SLOTS) == link.trainingLength());
    }

    public long blockValues(Link link) {
        return Shapes.bytes(blockShape(link), 1);
    }

    /**
     * Returns (M, R, P) for observations and (R, outputs, N) for channels. R is omitted unless the link has receive
     * antennas.
     */
    public List<Long> blockShape(Link link) {
        List<Long> shape = new ArrayList<>(
                this == OBSERVATIONS
                        ? List.of((long) link.trainingLength(), (long) link.subcarriers())
                        : List.of((long) link.outputs(), (long) link.antennas()));
        if (link.hasReceiveAxis()) {
            shape.add(this == OBSERVATIONS ? 1 : 0, (long) link.receiveAntennas());
        }
        return shape;
    }

    String requirement(Link link) {
        List<Long> block = blockShape(link);
        String stack = stack("blocks", block.stream());
        return this == OBSERVATIONS
                ? "the link needs " + stack + " or "
                        + stack("slots", block.stream().skip(1))
                : "channels of this link need " + stack;
    }

    private static String stack(String first, Stream<Long> rest) {
        return rest.map(String::valueOf).collect(Collectors.joining(", ", "(" + first + ", ", ")"));
    }

    Content other() {
        return this == OBSERVATIONS ? CHANNELS : OBSERVATIONS;
    }
}
