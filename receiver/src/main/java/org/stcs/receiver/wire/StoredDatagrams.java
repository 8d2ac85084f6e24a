package org.stcs.receiver.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.collections.MutableLong;
import org.stcs.estimator.Link;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.receiver.wire.sender.SenderFilter;

/**
 * A decoder for a reader that pulls slots. Whenever {@link #hasSlot} is false, {@link #feed} the next datagram, or
 * {@link #finish} if there is none. To start again, make a new one.
 */
public final class StoredDatagrams extends SlotQueue {
    private static final int MAX_SOURCES = 1024;

    /** How many datagrams came from one address. */
    public record SourceCount(String address, long datagrams) {}

    private final Counters counters = new Counters();
    private final Findings findings = new Findings(counters);
    private final SenderFilter decoder;
    private final AddressPattern wanted;
    private final Map<Address, MutableLong> sources = new LinkedHashMap<>();
    private long fedNanos;

    /** Datagrams of sources that are not {@code wanted} are only counted. */
    public StoredDatagrams(WireSettings wire, Link link, AssemblyRules rules, AddressPattern wanted) {
        super(link.slotSize());
        this.wanted = wanted;
        decoder = wire.senderFilter(link, rules, entrance, findings);
    }

    /**
     * Takes up to 65,536 bytes, from a source that may be unknown. An arrival time earlier than the previous one is
     * raised to it.
     */
    public void feed(long arrivalNanos, Address source, DirectBuffer bytes, int length) {
        MutableLong count = sources.get(source);
        if (count != null) {
            count.increment();
        } else if (source.isKnown() && sources.size() < MAX_SOURCES) {
            sources.put(source.copy(), new MutableLong(1));
        }
        if (!wanted.matches(source)) {
            counters.add(Counter.DATAGRAMS_EXCLUDED, 1);
            return;
        }
        fedNanos = Math.max(fedNanos, arrivalNanos);
        counters.add(Counter.DATAGRAMS, 1);
        decoder.accept(fedNanos, source, bytes, length);
    }

    /** The first 1024 sources, wanted or not, in order of appearance. Only the feeding thread may call this. */
    public List<SourceCount> sources() {
        return sources.entrySet().stream()
                .map(entry -> new SourceCount(
                        entry.getKey().toString(), entry.getValue().get()))
                .toList();
    }

    /** Ends the input. Slots that were held back may follow. */
    public void finish() {
        decoder.finish();
    }

    public long datagrams() {
        return counters.get(Counter.DATAGRAMS);
    }

    /** Adds the datagrams that were fed, and all that the decoder counted. */
    public void addCountsTo(Counters totals) {
        for (Counter counter : Counter.values()) {
            if (counters.get(counter) > 0) {
                totals.add(counter, counters.get(counter));
            }
        }
    }

    public List<StreamFinding> findings() {
        return findings.findings();
    }

    public List<String> directions() {
        return findings.directions();
    }

    public List<String> warnings() {
        return findings.warnings();
    }
}
