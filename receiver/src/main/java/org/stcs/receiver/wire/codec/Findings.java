package org.stcs.receiver.wire.codec;

import java.util.List;
import java.util.stream.Stream;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** What a decoder has to say besides slots. Its thread writes, and any thread may read. */
public final class Findings {
    private final Counters counters;
    private volatile List<String> warnings = List.of();
    private volatile double carrierOffset = Double.NaN;
    private volatile int foreignSubcarriers;

    public Findings(Counters counters) {
        this.counters = counters;
    }

    public void count(Counter counter) {
        counters.add(counter, 1);
    }

    /** Keeps a warning, once. It must be a constant, so that there are few and a repeat allocates nothing. */
    public void warn(String warning) {
        List<String> known = warnings;
        if (!known.contains(warning)) {
            warnings = Stream.concat(known.stream(), Stream.of(warning)).toList();
        }
    }

    /** In the order of their first occurrence. */
    public List<String> warnings() {
        return warnings;
    }

    void sawCarrierOffset(double cyclesPerSlot) {
        carrierOffset = cyclesPerSlot;
    }

    /** What the OFDM front stage last removed, in cycles a slot. NaN until it has found a preamble. */
    public double carrierOffset() {
        return carrierOffset;
    }

    public void sawSubcarriers(int subcarriers) {
        foreignSubcarriers = subcarriers;
    }

    /** The P of the last datagram whose P was not the link's. */
    public int foreignSubcarriers() {
        return foreignSubcarriers;
    }
}
