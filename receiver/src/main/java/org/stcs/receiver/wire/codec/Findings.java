package org.stcs.receiver.wire.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.ofdm.IqStatus;

/** Collects a decoder's counts, warnings and findings. The decoder's thread writes, and any thread may read. */
public final class Findings {
    private final Counters counters;
    private volatile List<String> warnings = List.of();
    private volatile List<String> directions = List.of();
    private volatile List<Resequencer> frontStages = List.of();
    private volatile List<Supplier<StreamFinding>> added = List.of();
    private volatile double carrierOffset = Double.NaN;
    private volatile int foreignSubcarriers;

    public Findings(Counters counters) {
        this.counters = counters;
    }

    public void count(Counter counter) {
        counters.add(counter, 1);
    }

    /**
     * Records a warning, once. The text must be a constant, so that there are few warnings and a repeat allocates
     * nothing.
     */
    public void warn(String warning) {
        List<String> known = warnings;
        if (!known.contains(warning)) {
            warnings = Stream.concat(known.stream(), Stream.of(warning)).toList();
        }
    }

    /** The warnings, in the order of their first occurrence. */
    public List<String> warnings() {
        return warnings;
    }

    /** Notes the direction of a packet, in a format that states one. A repeat allocates nothing. */
    public void sawDirection(String direction) {
        List<String> known = directions;
        if (!known.contains(direction)) {
            directions = Stream.concat(known.stream(), Stream.of(direction)).toList();
        }
    }

    /** The directions seen, in the order of their first occurrence. */
    public List<String> directions() {
        return directions;
    }

    /** Registers an OFDM front stage, whose findings are then included. Each is registered once. */
    void watch(Resequencer stage) {
        frontStages = Stream.concat(frontStages.stream(), Stream.of(stage)).toList();
    }

    /** Records a finding, whose text is built only when it is read. Call it seldom, since it copies the list. */
    public void add(Supplier<StreamFinding> finding) {
        List<Supplier<StreamFinding>> longer = new ArrayList<>(added);
        longer.add(finding);
        added = longer;
    }

    /** The findings so far. Their text is built on the caller's thread. */
    public List<StreamFinding> findings() {
        return Stream.concat(
                        added.stream().map(Supplier::get),
                        frontStages.stream().flatMap(stage -> stage.findings().stream()))
                .toList();
    }

    /** The recent level of time-domain IQ, on the strongest stream. NaN if there is none, and -infinity for zeros. */
    public double inputLevelDbfs() {
        return highest(IqStatus::inputLevelDbfs);
    }

    /** The share of recent time-domain values that are clipped, from 0 to 1, on the worst stream. NaN if there is none. */
    public double clippedShare() {
        return highest(IqStatus::clippedShare);
    }

    /** Locked only if every stream of time-domain IQ is. */
    public FrameLock frameLock() {
        List<Resequencer> stages = frontStages;
        if (stages.isEmpty()) {
            return FrameLock.NOT_APPLICABLE;
        }
        return stages.stream().allMatch(stage -> stage.status().isLocked()) ? FrameLock.LOCKED : FrameLock.SEARCHING;
    }

    private double highest(ToDoubleFunction<IqStatus> figure) {
        return frontStages.stream()
                .map(Resequencer::status)
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .max()
                .orElse(Double.NaN);
    }

    void sawCarrierOffset(double cyclesPerSlot) {
        carrierOffset = cyclesPerSlot;
    }

    /**
     * The carrier offset that the OFDM front stage last removed, in cycles per slot. NaN until it has found a preamble.
     */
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
