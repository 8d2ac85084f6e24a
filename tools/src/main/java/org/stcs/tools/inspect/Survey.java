package org.stcs.tools.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.assembly.StreamTable;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.report.Refusals;
import org.stcs.tools.report.ProgressBar;

/** Reads a capture through the receiver's own assembly, so that its counts are those that a replay would give. */
public final class Survey implements SlotSink {
    /** Lists stop here, so that memory does not grow with the capture. Counts go on. */
    static final int MAX_LISTED = 100;

    /** A run of slots that were missing from a stream. */
    record Gap(long stream, long firstSlot, long slots) {}

    /** The blocks of one stream id, in order of arrival. */
    record Blocks(long count, long first, long last) {}

    final Capture capture;
    final Counters counters = new Counters();
    final SortedMap<Long, Blocks> streams = new TreeMap<>();
    final List<Gap> gaps = new ArrayList<>();
    long gapCount;
    double peakAmplitude;

    private final StreamTable table;
    private final Slot slot;
    private final StreamSurveys surveys;
    private final InvalidSlots invalid;

    /**
     * These hold, for each entry of the stream table, the next slot that is expected and the restarts counted so far.
     */
    private final long[] expected;

    private final long[] restarts;
    private double energy;
    private long finiteValues;
    private long firstArrivalNanos = -1;
    private long lastArrivalNanos;

    private Survey(Capture capture) {
        this.capture = capture;
        table = new StreamTable(capture.link(), capture.rules(), Shard.WHOLE, counters, this::onBlock);
        slot = new Slot(capture.link().slotSize());
        surveys = new StreamSurveys(capture.link());
        invalid = new InvalidSlots(capture.link());
        expected = new long[capture.rules().maxStreams()];
        restarts = new long[expected.length];
    }

    public static Survey of(Capture capture, ProgressBar bar) throws IOException, InterruptedException {
        Player player = new Player(capture, Playback.WHOLE);
        bar.follow(player::progress);
        Survey survey = new Survey(capture);
        Refusals.play(player, capture, survey);
        survey.table.finish();
        survey.table.entries().forEach(survey.surveys::checkSenders);
        survey.counters.add(Counter.SLOTS_INVALID, survey.invalid.count());
        capture.countDatagrams(survey.counters);
        return survey;
    }

    @Override
    public void put(int stream, long index, long arrivalNanos, float[] samples) {
        firstArrivalNanos = firstArrivalNanos < 0 ? arrivalNanos : firstArrivalNanos;
        lastArrivalNanos = arrivalNanos;
        int finite = 0;
        double slotPeak = 0;
        for (int at = 0; at < samples.length; at += 2) {
            double power = (double) samples[at] * samples[at] + (double) samples[at + 1] * samples[at + 1];
            if (Double.isFinite(power)) {
                energy += power;
                slotPeak = Math.max(slotPeak, power);
                finite++;
            }
        }
        finiteValues += finite;
        peakAmplitude = Math.max(peakAmplitude, Math.sqrt(slotPeak));
        if (finite < samples.length / 2) {
            invalid.sawSlotThatIsNotFinite();
        }
        counters.add(Counter.SLOTS_RECEIVED, 1);
        table.accept(slot.set(stream, index, arrivalNanos, samples, 0));
    }

    @Override
    public void silentUntil(long arrivalNanos) {
        table.advanceTo(arrivalNanos);
    }

    private void onBlock(StreamEntry entry, Block block) {
        counters.add(Counter.BLOCKS, 1);
        counters.add(Counter.BLOCKS_PARTIAL, block.rows() < block.received.length ? 1 : 0);
        if (streams.size() < MAX_LISTED || streams.containsKey(entry.stream())) {
            streams.merge(
                    entry.stream(),
                    new Blocks(1, block.number(), block.number()),
                    (old, last) -> new Blocks(old.count() + 1, old.first(), last.last()));
        }
        surveys.add(entry, block);
        invalid.review(block);
        int position = entry.position();
        long first = block.number() * block.received.length;
        if (entry.isFirstBlock() || restarts[position] != entry.counters().get(Counter.RESTARTS)) {
            restarts[position] = entry.counters().get(Counter.RESTARTS);
            expected[position] = first;
        }
        for (int row = 0; row < block.received.length; row++) {
            if (block.received[row]) {
                noteGap(entry.stream(), expected[position], first + row);
                expected[position] = first + row + 1;
            }
        }
    }

    private void noteGap(long stream, long from, long to) {
        if (to > from && gapCount++ < MAX_LISTED) {
            gaps.add(new Gap(stream, from, to - from));
        }
    }

    FindingList findings() {
        return FindingList.merged(capture.findings(), surveys.findings());
    }

    List<String> warnings() {
        return Stream.concat(capture.warnings().stream(), surveys.warnings().stream())
                .toList();
    }

    /** Returns {@code mean |y|^2} over the values that are finite, or NaN if there are none. */
    double meanPower() {
        return energy / finiteValues;
    }

    double seconds() {
        return (lastArrivalNanos - Math.max(firstArrivalNanos, 0)) / 1e9;
    }
}
