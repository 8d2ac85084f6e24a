package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.wire.Wires.LINK;
import static org.stcs.receiver.wire.Wires.heard;
import static org.stcs.receiver.wire.Wires.sent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.wire.Wires.Heard;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;

/** What every format must do. Programs that are not ours check the bytes themselves, in the tools' tests. */
class WireFormatsTest {
    private static final int FUZZ_RUNS = Integer.getInteger("stcs.fuzz.runs", 3000) / 30;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native                                          | native                          | 0
            gnuradio                                        | gnuradio                        | 0
            gnuradio header=sized datagram-size=100         | gnuradio header=sized           | 0
            gnuradio sample-type=int16 datagram-size=8972   | gnuradio sample-type=int16      | 2e-5
            gnuradio sample-type=int8 slots-per-datagram=3  | gnuradio sample-type=int8       | 4e-3
            gnuradio iq                                     | gnuradio iq                     | 1e-4
            vita49                                          | vita49                          | 2e-5
            vita49 sample-type=int7 datagram-size=128       | vita49                          | 8e-3
            vita49 sample-type=int12 sample-rate=30720000   | vita49                          | 3e-4
            vita49 sample-type=float32 byte-order=little    | vita49 byte-order=little        | 0
            vita49 byte-order=little sample-rate=1000       | vita49 byte-order=little        | 2e-5
            vita49 iq sample-type=float32                   | vita49 iq                       | 1e-4
            oran                                            | oran                            | 7e-5
            oran sample-type=bfp9 datagram-size=50          | oran                            | 2e-3
            oran sample-type=bfp12 header=dynamic           | oran                            | 3e-4
            oran sample-type=int16 numerology=1             | oran                            | 2e-5
            oran numerology=3 pilot-grid=120,1              | oran                            | 7e-5
            oran pilot-grid=5,12 training-symbols=3,13      | oran pilot-grid=5,12 training-symbols=13,3 | 7e-5
            """)
    void swappedAndRepeatedDatagramsChangeNothing(String sender, String receiver, double tolerance) {
        List<byte[]> datagrams = sent(sender, 0, 600);
        Heard clean = heard(receiver, datagrams);
        clean.assertIs(0, 600, tolerance);
        assertThat(clean.warnings()).isEmpty();
        assertThat(WireSettings.recognise(new UnsafeBuffer(datagrams.get(0)), datagrams.get(0).length))
                .contains(sender.split(" ")[0]);
        for (int seed = 0; seed < 3; seed++) {
            Heard reordered = heard(receiver, reordered(datagrams, seed));
            reordered.assertIs(0, 600, tolerance);
            assertThat(Arrays.deepEquals(
                            reordered.slots().values().toArray(),
                            clean.slots().values().toArray()))
                    .isTrue();
            assertThat(reordered.warnings()).isEmpty();
        }
    }

    private static List<byte[]> reordered(List<byte[]> datagrams, int seed) {
        Random random = new Random(seed * 7919L);
        List<byte[]> reordered = new ArrayList<>(datagrams);
        for (int at = 0; at + 3 < reordered.size(); at += 2 + random.nextInt(3)) {
            Collections.swap(reordered, at, at + 1 + random.nextInt(3));
            if (random.nextInt(4) == 0) {
                reordered.add(at + random.nextInt(3), reordered.get(at));
            }
        }
        return reordered;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oranCountsOnThroughTheWrapOfTheFrameNumber(int numerology) {
        long wrap = 35_840L << numerology;
        List<byte[]> datagrams = sent("oran numerology=" + numerology, wrap - 400, wrap + 400);
        heard("oran", reordered(datagrams, 1)).assertIs(wrap - 400, wrap + 400, 7e-5);
        heard("oran origin=0", reordered(datagrams.subList(399, 800), 2)).assertIs(wrap - 1, wrap + 400, 7e-5);
        Heard relative = heard("oran origin=first", datagrams.subList(7, 800));
        assertThat(relative.slots().firstKey()).isZero();
        relative.assertValues(wrap - 393, 7e-5);
    }

    @ParameterizedTest
    @CsvSource({"gnuradio, 1, 7", "gnuradio iq, 1, 2", "vita49, 16, 16", "vita49 iq, 16, 35", "oran, 256, 256"})
    void aLossCostsOnlyTheSlotsThatItTouches(String wire, int lost, int mostMissing) {
        List<byte[]> datagrams = sent(wire, 0, 1200);
        datagrams.subList(100, 100 + lost).clear();
        Heard heard = heard(wire, datagrams);
        heard.assertValues(0, 2e-4);
        assertThat(1200 - heard.slots().size()).isBetween(1, mostMissing + 5);
        assertThat(heard.slots().lastKey()).isEqualTo(1199);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnuradio", "gnuradio iq", "vita49", "vita49 iq", "oran"})
    void aReceiverMayJoinLateAndASenderMayStartAgain(String wire) {
        List<byte[]> datagrams = sent(wire, 0, 1200);
        Heard late = heard(wire, datagrams.subList(datagrams.size() / 3, datagrams.size()));
        late.assertValues(0, 2e-4);
        assertThat(late.slots().size()).isBetween(770, 801);

        List<byte[]> twice = sent(wire, 20_000, 20_100);
        twice.add(null);
        twice.addAll(datagrams);
        Heard restarted = heard(wire, twice);
        restarted.assertValues(0, 2e-4);
        assertThat(restarted.slots().headMap(1200L).size()).isEqualTo(1200);
    }

    @ParameterizedTest
    @CsvSource({"gnuradio, 3", "gnuradio iq, 3", "vita49, 17", "vita49 iq, 17", "oran, 9"})
    void oneWildPositionHarmsNoOtherDatagram(String wire, int at) {
        for (int place : new int[] {2, 60}) {
            List<byte[]> datagrams = sent(wire, 0, 600);
            byte[] wild = datagrams.get(place).clone();
            wild[at] = 0x70;
            datagrams.add(place, wild);
            Heard heard = heard(wire, datagrams);
            heard.slots().tailMap(600L).clear();
            heard.assertIs(0, 600, 2e-4);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gnuradio header=none      | gnuradio              | give --header none
            gnuradio header=none      | gnuradio header=none  | loss and reordering cannot be seen
            gnuradio header=sized     | gnuradio              | give --header sized
            gnuradio                  | gnuradio header=sized | try --header counter
            gnuradio                  | gnuradio header=none  | leave out --header none
            gnuradio                  | gnuradio iq           | no preamble
            vita49 byte-order=little  | vita49                | look byte-swapped
            oran sample-type=bfp9     | oran sample-type=int16 | check the compression
            oran numerology=1         | oran numerology=0     | give --numerology
            oran                      | oran pilot-grid=0,2   | do not cover all the pilots
            """)
    void aWrongOptionIsNamed(String sender, String receiver, String warning) {
        assertThat(heard(receiver, sent(sender, 0, 600)).warnings()).anyMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "gnuradio", "gnuradio iq", "vita49", "vita49 iq", "oran"})
    void decodingAllocatesNothing(String wire) {
        List<UnsafeBuffer> datagrams = reordered(sent(wire, 0, 3000), 1).stream()
                .map(UnsafeBuffer::new)
                .toList();
        int[] slots = {0};
        Decoder decoder = Wires.settings(wire)
                .decoder(LINK, (stream, slot, nanos, samples, offset) -> slots[0]++, new Findings(new Counters()));
        AllocationMeter meter = new AllocationMeter();
        for (int at = 0; at < datagrams.size(); at++) {
            decoder.decode(
                    at * Wires.STEP_NANOS, datagrams.get(at), datagrams.get(at).capacity());
            if (at > datagrams.size() / 4) {
                meter.sample();
            }
        }
        assertThat(slots[0]).isGreaterThanOrEqualTo(3000);
        assertThat(meter.bytesPerInterval()).isLessThan(8);
    }

    /** However damaged the datagrams, a live run, whose clock ticks in between, and its replay give the same. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "native",
                "gnuradio",
                "gnuradio header=none iq",
                "gnuradio header=sized iq",
                "vita49",
                "vita49 iq",
                "vita49 sample-type=float32",
                "oran",
                "oran header=dynamic sample-type=bfp9"
            })
    void fuzz(String wire) {
        List<byte[]> sound = sent(wire, 0, 60);
        Random random = new Random(1);
        int slots = 0;
        for (int run = 0; run < FUZZ_RUNS / (wire.endsWith("iq") ? 5 : 1); run++) {
            List<byte[]> damaged = sound.stream()
                    .map(bytes -> random.nextInt(4) == 0 ? damage(bytes, random) : bytes)
                    .toList();
            long[] times = new long[damaged.size()];
            Arrays.setAll(times, at -> (at == 0 ? 0 : times[at - 1]) + (1L << random.nextInt(32)));
            List<String> replayed = transcript(wire, damaged, times, false);
            assertThat(transcript(wire, damaged, times, true)).isEqualTo(replayed);
            slots += replayed.size();
        }
        assertThat(slots).isPositive();
    }

    private static byte[] damage(byte[] sound, Random random) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(5) == 0 ? random.nextInt(sound.length + 20) : sound.length);
        for (int edits = random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 32 : 108));
            bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] ^ 1 << random.nextInt(8));
        }
        return bytes;
    }

    private static List<String> transcript(String wire, List<byte[]> datagrams, long[] times, boolean ticking) {
        List<String> lines = new ArrayList<>();
        long[] promised = {0};
        Decoder decoder = Wires.settings(wire)
                .decoder(
                        LINK,
                        (stream, slot, nanos, samples, offset) -> {
                            assertThat(slot).isBetween(0L, 1L << 62);
                            assertThat(nanos).isGreaterThanOrEqualTo(promised[0]);
                            promised[0] = nanos;
                            lines.add(stream + " " + slot + " " + nanos + " " + samples[offset]);
                        },
                        new Findings(new Counters()));
        for (int at = 0; at < times.length; at++) {
            if (ticking && at > 0) {
                long tick = (times[at - 1] + times[at]) / 2;
                decoder.advanceTo(tick);
                promised[0] = tick;
            }
            decoder.decode(times[at], new UnsafeBuffer(datagrams.get(at)), datagrams.get(at).length);
        }
        decoder.finish();
        return lines;
    }
}
