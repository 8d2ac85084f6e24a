package org.stcs.replay.pcap;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** Scans a packet capture once, to find which flow comes from the radio front end. */
final class Traffic {
    private static final int MAX_FLOWS = 1 << 17;
    private static final int SHOWN = 5;

    /**
     * Flows with less than this share of the largest flow's bytes are ignored, because unrelated traffic may match a
     * format by chance.
     */
    private static final double MIN_BYTE_SHARE = 0.01;

    final Datagrams datagrams;

    /** All flows, in descending order of bytes. */
    final List<Flow> flows;

    private final InputFile file;
    private final Optional<AddressPattern> namedDestination;
    private final PacketOptions options;

    /** The first few sources that {@code --source} excluded, for messages. */
    private final Set<Address> excluded = new LinkedHashSet<>();

    Traffic(InputFile file, PacketOptions options) throws IOException {
        this.file = file;
        this.options = options;
        namedDestination = AddressPattern.parse(options.destination());
        datagrams = new Datagrams(Packets.of(file));
        Map<Address, Flow> found = new LinkedHashMap<>();
        while (datagrams.next()) {
            if (!options.source().matches(datagrams.source)) {
                if (excluded.size() <= SHOWN) {
                    excluded.add(datagrams.source.copy());
                }
                continue;
            }
            Flow flow = found.get(datagrams.destination);
            if (flow == null) {
                flow = new Flow(datagrams.destination.copy(), datagrams.packets.nanos);
                found.put(flow.destination, flow);
            }
            flow.add(datagrams);
            if (found.size() > MAX_FLOWS) {
                throw file.refusal("has more than " + MAX_FLOWS + " destinations; filter it first, as with tshark -Y");
            }
        }
        flows = found.values().stream()
                .sorted(Comparator.comparingLong((Flow flow) -> -flow.bytes))
                .toList();
    }

    Flow choose() throws BadInputException {
        if (flows.isEmpty()) {
            throw file.refusal(datagrams.packets.fault().orElseGet(this::whyEmpty));
        }
        List<Flow> named =
                flows.stream().filter(flow -> isNamed(flow.destination)).toList();
        if (named.isEmpty()) {
            throw file.refusal("has nothing for '" + BadInputException.excerpt(options.destination()) + "'; it has "
                    + list(flows));
        }
        List<Flow> known = named.stream()
                .filter(flow -> options.format().isEmpty()
                        ? !flow.format().isEmpty()
                        : flow.format().equals(options.format()))
                .toList();
        List<Flow> candidates =
                withoutMinorFlows(known.isEmpty() ? named : FlowDirections.wanted(known, options, file));
        for (Flow flow : named) {
            if (2 * flow.truncated > flow.datagrams && (known.isEmpty() || candidates.contains(flow))) {
                throw file.refusal("holds only the start of the datagrams for " + flow.destination
                        + "; capture whole packets, as with tcpdump -s 0");
            }
        }
        return only(candidates);
    }

    /** Whether a destination matches {@code --destination}, by its port alone or by its address. */
    private boolean isNamed(Address destination) {
        String text = options.destination().strip();
        return text.isEmpty()
                || text.equals(String.valueOf(destination.port()))
                || namedDestination
                        .filter(pattern -> pattern.matches(destination))
                        .isPresent();
    }

    private Flow only(List<Flow> candidates) throws BadInputException {
        Flow first = candidates.get(0);
        if (first.format().isEmpty() && options.format().isEmpty()) {
            throw file.refusal("has " + list(candidates) + ", in no format that shows; give --format");
        }
        if (candidates.size() > 1) {
            throw file.refusal("has " + list(candidates) + "; choose with --destination, as in --destination "
                    + first.destination);
        }
        return first;
    }

    private static List<Flow> withoutMinorFlows(List<Flow> some) {
        return some.stream()
                .filter(flow -> (double) flow.bytes >= MIN_BYTE_SHARE * (double) some.get(0).bytes)
                .toList();
    }

    private String whyEmpty() {
        if (!excluded.isEmpty()) {
            return "has nothing from " + options.source() + "; it has datagrams from "
                    + excluded.stream().limit(SHOWN).map(Address::toString).collect(Collectors.joining(", "))
                    + (excluded.size() > SHOWN ? " and others" : "");
        }
        if (datagrams.unknownLinkType >= 0) {
            return "has link type " + datagrams.unknownLinkType
                    + "; Ethernet, Linux cooked, loopback and raw IP are read";
        }
        return "has no " + (datagrams.fragments.incomplete() > 0 ? "whole " : "") + "UDP or eCPRI among its "
                + datagrams.packets.count + " packets"
                + (datagrams.fragments.incomplete() > 0
                        ? ": IP fragments are missing, as after a filter on a port"
                        : "");
    }

    private static String list(List<Flow> some) {
        return BadInputException.joinFirst(some.stream().map(Flow::toString).toList(), SHOWN);
    }
}
