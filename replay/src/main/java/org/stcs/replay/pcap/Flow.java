package org.stcs.replay.pcap;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.Address;

/** Statistics of the datagrams sent to one destination. */
final class Flow {
    private static final int MAX_PROBED_DATAGRAMS = 256;
    private static final int NATIVE_SUBCARRIERS = 12;

    final Address destination;
    long datagrams;
    long bytes;

    /** The number of datagrams that were truncated by the capture's snap length. */
    long truncated;

    long firstNanos;
    long lastNanos;

    /** The number of subcarriers that a native datagram's header stated, or 0 if there was none. */
    int subcarriers;

    /** The directions seen in O-RAN packets: uplink, downlink or both. */
    final Set<String> directions = new LinkedHashSet<>();

    private final Map<String, Integer> bytesByFormat = new HashMap<>();
    private int probedDatagrams;
    private int probedBytes;

    Flow(Address destination, long firstNanos) {
        this.destination = destination;
        this.firstNanos = firstNanos;
    }

    void add(Datagrams source) {
        DirectBuffer payload = source.payload();
        datagrams++;
        bytes += payload.capacity();
        truncated += source.whole ? 0 : 1;
        lastNanos = source.packets.nanos;
        if (payload.capacity() > 0 && probedDatagrams < MAX_PROBED_DATAGRAMS) {
            probedDatagrams++;
            probedBytes += payload.capacity();
            WireSettings.recognise(payload, payload.capacity()).ifPresent(format -> {
                bytesByFormat.merge(format, payload.capacity(), Integer::sum);
                if (format.equals(WireSettings.NATIVE.format())
                        && subcarriers == 0
                        && payload.capacity() > 2 * NATIVE_SUBCARRIERS) {
                    subcarriers = payload.getChar(NATIVE_SUBCARRIERS, ByteOrder.LITTLE_ENDIAN);
                }
            });
        }
        if (bytesByFormat.containsKey(FlowDirections.ORAN)) {
            WireSettings.direction(payload, payload.capacity()).ifPresent(directions::add);
        }
    }

    /**
     * Returns the wire format of most of the first datagrams, or an empty string. The majority is by bytes, because
     * control packets are numerous but short.
     */
    String format() {
        return bytesByFormat.entrySet().stream()
                .filter(entry -> 2 * entry.getValue() > probedBytes)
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
