package org.stcs.replay.pcap;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.Address;

/** A tally of the datagrams that went to one destination. */
final class Flow {
    private static final int MAX_VOTERS = 256;
    private static final int NATIVE_SUBCARRIERS = 12;

    final Address destination;
    long datagrams;
    long bytes;

    /** Those of which only the start was captured. */
    long snapped;

    long firstNanos;
    long lastNanos;

    /** As a native datagram stated it, or 0. */
    int subcarriers;

    /** Of O-RAN packets. */
    final Set<String> directions = new LinkedHashSet<>();

    private final Map<String, Integer> votes = new HashMap<>();
    private int voters;
    private int votingBytes;

    Flow(Address destination, long firstNanos) {
        this.destination = destination;
        this.firstNanos = firstNanos;
    }

    void add(Datagrams source) {
        DirectBuffer payload = source.payload();
        datagrams++;
        bytes += payload.capacity();
        snapped += source.whole ? 0 : 1;
        lastNanos = source.packets.nanos;
        if (payload.capacity() > 0 && voters < MAX_VOTERS) {
            voters++;
            votingBytes += payload.capacity();
            WireSettings.recognise(payload, payload.capacity()).ifPresent(format -> {
                votes.merge(format, payload.capacity(), Integer::sum);
                if (format.equals(WireSettings.NATIVE.format())
                        && subcarriers == 0
                        && payload.capacity() > 2 * NATIVE_SUBCARRIERS) {
                    subcarriers = payload.getChar(NATIVE_SUBCARRIERS, ByteOrder.LITTLE_ENDIAN);
                }
            });
        }
        if (votes.containsKey(FlowDirections.ORAN)) {
            WireSettings.direction(payload, payload.capacity()).ifPresent(directions::add);
        }
    }

    /** The one that its first datagrams look like, or empty. Bytes count, as control packets are many and short. */
    String format() {
        return votes.entrySet().stream()
                .filter(vote -> 2 * vote.getValue() > votingBytes)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    @Override
    public String toString() {
        return destination + " (" + datagrams + (format().isEmpty() ? "" : " " + format()) + " datagrams"
                + (directions.isEmpty() ? "" : ": " + String.join(", ", directions)) + ")";
    }
}
