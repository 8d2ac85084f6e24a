package org.stcs.replay.pcap;

import static org.stcs.receiver.wire.codec.WireSetup.DOWNLINK;

import java.util.List;
import java.util.Optional;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.WireSetup;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** O-RAN's uplink and downlink go to different destinations, so the direction chooses among a capture's flows. */
final class FlowDirections {
    static final String ORAN = "oran";

    private FlowDirections() {}

    static List<String> all(List<Flow> flows) {
        return flows.stream()
                .flatMap(flow -> flow.directions.stream())
                .distinct()
                .toList();
    }

    /** Removes the flows that carry only the unwanted direction, unless that would remove them all. */
    static List<Flow> wanted(List<Flow> flows, PacketOptions options, InputFile file) throws BadInputException {
        if (!all(flows).contains(DOWNLINK)) {
            return flows;
        }
        boolean downlink;
        try {
            downlink = DOWNLINK.equals(options.wire().apply(ORAN).options().get(WireSetup.DIRECTION));
        } catch (IllegalArgumentException wrong) {
            throw file.refusal(String.valueOf(wrong.getMessage()));
        }
        List<Flow> wanted = flows.stream()
                .filter(flow -> downlink ? flow.directions.contains(DOWNLINK) : !isDownlinkAlone(flow))
                .toList();
        return wanted.isEmpty() ? flows : wanted;
    }

    /** Returns a warning if the uplink was read by default while another flow carries the downlink. */
    static Optional<String> unread(List<Flow> flows, Flow read, WireSettings wire) {
        if (read.directions.isEmpty()
                || read.directions.contains(DOWNLINK)
                || wire.options().containsKey(WireSetup.DIRECTION)) {
            return Optional.empty();
        }
        return flows.stream()
                .filter(FlowDirections::isDownlinkAlone)
                .findFirst()
                .map(other -> "it has O-RAN packets of both directions, and the uplink to " + read.destination
                        + " is read; --direction downlink reads those to " + other.destination);
    }

    private static boolean isDownlinkAlone(Flow flow) {
        return flow.directions.size() == 1 && flow.directions.contains(DOWNLINK);
    }
}
