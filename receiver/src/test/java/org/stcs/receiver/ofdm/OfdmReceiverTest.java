package org.stcs.receiver.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.ofdm.OfdmReceiver.Event;

class OfdmReceiverTest {
    private static final OfdmLayout USUAL = SimulatedIq.layout(512, 36, 40, 32, 12);
    private static final int ROWS = 20;
    private static final int START = 7 * USUAL.frameSamples() / 8;

    private final TreeMap<Long, float[]> slots = new TreeMap<>();
    private final List<Event> events = new ArrayList<>();

    private OfdmReceiver receiver(OfdmLayout layout) {
        slots.clear();
        events.clear();
        return new OfdmReceiver(
                layout,
                false,
                (slot, samples) -> assertThat(slots.put(slot, samples.clone())).isNull(),
                events::add);
    }

    private static void feed(OfdmReceiver receiver, SimulatedIq signal, int from, int to) {
        receiver.accept(signal.iq, 2 * from, Math.min(to, signal.iq.length / 2) - from);
    }

    /** Starts shortly before frame 0 ends, in a way that makes the next frame block 1. */
    private OfdmReceiver hear(SimulatedIq signal, int start) {
        OfdmReceiver receiver = receiver(signal.layout);
        receiver.skip(start);
        feed(receiver, signal, start, Integer.MAX_VALUE);
        assertThat(slots.keySet())
                .containsExactlyElementsOf(LongStream.range(ROWS, SimulatedIq.FRAMES * ROWS)
                        .boxed()
                        .toList());
        return receiver;
    }

    private double errorDb(SimulatedIq signal) {
        return IntStream.rangeClosed(-5, 1)
                .mapToDouble(delay -> signal.errorDb(slots, delay))
                .min()
                .orElseThrow();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "512,  36,  40,  32,  16, 0",
        "512,  36,  40,  32,  12, 0.033",
        "512,  36,  40,  32,  12, -0.47",
        "512,  36,  40,  32,  12, 2.3",
        "64,   16,  16,  48,  1,  -1.2",
        "32,   12,  12,  32,  1,  0.1",
        "128,  16,  20,  8,   8,  0.2",
        "1536, 108, 120, 100, 6,  0.4",
        "2048, 144, 160, 32,  16, -0.01"
    })
    void addsNothingToTheNoise(int fftSize, int prefix, int firstPrefix, int pilots, int spacing, double offset) {
        OfdmLayout layout = SimulatedIq.layout(fftSize, prefix, firstPrefix, pilots, spacing);
        for (int snrDb : new int[] {10, 40}) {
            SimulatedIq signal = new SimulatedIq(layout).withNoise(snrDb).withOffset(offset);
            OfdmReceiver receiver = hear(signal, layout.frameSamples() * 7 / 8 + snrDb);
            assertThat(errorDb(signal)).isLessThan(0.3 - snrDb);
            assertThat(receiver.offsetCyclesPerSlot()).isCloseTo(offset * (fftSize + prefix) / fftSize, within(0.01));
        }
    }

    @Test
    void findsTheFrameFromAnyStartAndHoweverTheSamplesAreCut() {
        SimulatedIq signal = new SimulatedIq(USUAL).withNoise(8).withOffset(0.1);
        for (int start = START; start < START + 548; start += 37) {
            hear(signal, start);
            assertThat(errorDb(signal)).isLessThan(-7.7);
        }
        hear(signal, START);
        Map<Long, float[]> whole = new TreeMap<>(slots);
        OfdmReceiver receiver = receiver(USUAL);
        receiver.skip(START);
        for (int at = START; 2 * at < signal.iq.length; at += 183) {
            feed(receiver, signal, at, at + 183);
        }
        assertThat(slots.values()).containsExactlyElementsOf(whole.values());
    }

    @ParameterizedTest
    @CsvSource({"guards, 0", "guards, 0.033", "guards, -0.3", "dc, 0", "dc, 0.033", "constant, 0", "constant, 0.3"})
    void junkAThousandTimesTheSignalChangesNothing(String kind, double offset) {
        SimulatedIq clean = new SimulatedIq(USUAL).withNoise(10).withOffset(offset);
        hear(clean, START);
        double cleanDb = errorDb(clean);
        List<Integer> guards = IntStream.range(-256, 256)
                .filter(bin -> bin == 0 || Math.abs(bin) > 186)
                .boxed()
                .toList();
        SimulatedIq signal = new SimulatedIq(USUAL).withNoise(10);
        if (kind.equals("constant")) {
            signal.withOffset(offset).withDc(1000);
        } else {
            signal.withJunk(kind.equals("dc") ? List.of(0) : guards, 1000).withOffset(offset);
        }
        hear(signal, START);
        assertThat(errorDb(signal)).isCloseTo(cleanDb, within(0.2));
    }

    @Test
    void aKnownGapCostsOnlyTheSlotsThatItTouchesEvenInAPreamble() {
        SimulatedIq signal = new SimulatedIq(USUAL).withNoise(20);
        OfdmReceiver receiver = receiver(USUAL);
        int inSlot = USUAL.frameSamples() + USUAL.bodyStart(9) + 100;
        int inPreamble = 3 * USUAL.frameSamples() + 700;
        feed(receiver, signal, 0, inSlot);
        receiver.skip(183);
        feed(receiver, signal, inSlot + 183, inPreamble);
        receiver.skip(1500);
        feed(receiver, signal, inPreamble + 1500, Integer.MAX_VALUE);
        assertThat(slots).hasSize(SimulatedIq.FRAMES * ROWS - 1).doesNotContainKey(ROWS + 3L);
        assertThat(errorDb(signal)).isLessThan(-19.7);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30, 184, 368, 1104, 5000, -184, -900})
    void samplesLostOrRepeatedUnseenSpoilOneBlock(int lost) {
        SimulatedIq signal = new SimulatedIq(USUAL).withNoise(15);
        OfdmReceiver receiver = receiver(USUAL);
        int at = USUAL.frameSamples() + 6000;
        feed(receiver, signal, 0, at);
        feed(receiver, signal, at + lost, Integer.MAX_VALUE);
        slots.headMap(2L * ROWS).clear();
        assertThat(slots.size()).isGreaterThanOrEqualTo((Math.abs(lost) > 1000 ? 3 : 4) * ROWS);
        assertThat(IntStream.rangeClosed(-40, 1)
                        .mapToDouble(delay -> signal.errorDb(slots, delay))
                        .min()
                        .orElseThrow())
                .isLessThan(-14.5);
    }

    @Test
    void noiseAloneGivesNoSlotsAndSaysSo() {
        feed(receiver(USUAL), new SimulatedIq(USUAL).withNoise(-60), 0, Integer.MAX_VALUE);
        assertThat(slots).isEmpty();
        assertThat(events).containsExactly(Event.NOTHING_FOUND);
    }

    @Test
    void thePreamblesSignsAreTheDocumentedOnes() {
        // SplitMix64 from 0 gives e220a839..., 6e789e6a..., 06c45d18..., f88bb8a8...
        assertThat(IntStream.range(0, 4).map(at -> Preamble.sign(at / 2, at % 2, 2)))
                .containsExactly(-1, 1, 1, -1);
    }
}
