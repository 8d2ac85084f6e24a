package org.stcs.replay.array;

import static org.stcs.replay.capture.Axis.ANTENNAS;
import static org.stcs.replay.capture.Axis.BLOCKS;
import static org.stcs.replay.capture.Axis.SAMPLES;
import static org.stcs.replay.capture.Axis.SLOTS;
import static org.stcs.replay.capture.Axis.SUBCARRIERS;
import static org.stcs.replay.capture.Axis.USERS;

import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Axis;

/** What an array is expected to hold, and the shapes that a link allows it. */
public enum Content {
    OBSERVATIONS,
    CHANNELS;

    /** The documented orders of axes. */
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
                        List.of(BLOCKS, SUBCARRIERS, ANTENNAS),
                        List.of(USERS, BLOCKS, SUBCARRIERS, ANTENNAS));
    }

    boolean fits(Reading reading, Link link) {
        if (reading.has(SAMPLES)) {
            boolean unsized = reading.variable().convention() == Variable.Convention.UNSIZED;
            long unit = this == CHANNELS ? blockValues(link) : (unsized ? 1 : link.subcarriers());
            return reading.values() == reading.length(SAMPLES)
                    && reading.length(USERS) == 1
                    && reading.values() % unit == 0;
        }
        if (reading.length(SUBCARRIERS) != link.subcarriers()) {
            return false;
        }
        return this == OBSERVATIONS
                ? !reading.has(ANTENNAS) && (!reading.has(BLOCKS) || reading.length(SLOTS) == link.trainingLength())
                : !reading.has(SLOTS) && reading.length(ANTENNAS) == link.antennas();
    }

    public long blockValues(Link link) {
        return Shapes.bytes(blockShape(link), 1);
    }

    List<Long> blockShape(Link link) {
        return this == OBSERVATIONS
                ? List.of((long) link.trainingLength(), (long) link.subcarriers())
                : List.of((long) link.subcarriers(), (long) link.antennas());
    }

    String need(Link link) {
        String stack =
                "(blocks, " + blockShape(link).get(0) + ", " + blockShape(link).get(1) + ")";
        return this == OBSERVATIONS
                ? "the link needs " + stack + " or (slots, " + link.subcarriers() + ")"
                : "channels of this link need " + stack;
    }

    Content other() {
        return this == OBSERVATIONS ? CHANNELS : OBSERVATIONS;
    }
}
