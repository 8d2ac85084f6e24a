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

    /** Those for this link, the preferred ones first. */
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

    /** Where slot m sounds antenna m alone, observations are a noisy channel, and people store them as one. */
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

    boolean fits(Reading reading, Link link) {
        if (reading.has(SAMPLES)) {
            boolean unsized = reading.variable().convention() == Variable.Convention.UNSIZED;
            long unit = this == CHANNELS ? blockValues(link) : (unsized ? 1 : link.slotSize());
            return reading.values() == reading.length(SAMPLES)
                    && reading.length(USERS) == 1
                    && reading.values() % unit == 0;
        }
        return this == CHANNELS ? fitsChannels(reading, link) : fitsObservations(reading, link);
    }

    private static boolean fitsChannels(Reading reading, Link link) {
        return !reading.has(SLOTS)
                && reading.length(RECEIVE_ANTENNAS) == link.receiveAntennas()
                && reading.length(SUBCARRIERS) == link.outputs()
                && reading.length(ANTENNAS) == link.antennas();
    }

    private static boolean fitsObservations(Reading reading, Link link) {
        // A slot's R P values may also lie along one axis, as they do in a datagram.
        boolean slotFits = reading.has(RECEIVE_ANTENNAS)
                ? reading.length(RECEIVE_ANTENNAS) == link.receiveAntennas()
                        && reading.length(SUBCARRIERS) == link.subcarriers()
                : reading.length(SUBCARRIERS) == link.slotSize();
        return slotFits
                && !reading.has(ANTENNAS)
                && (!reading.has(BLOCKS) || reading.length(SLOTS) == link.trainingLength());
    }

    public long blockValues(Link link) {
        return Shapes.bytes(blockShape(link), 1);
    }

    /** (M, R, P) or (R, outputs, N). R is left out unless the link gives it. */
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

    String need(Link link) {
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
