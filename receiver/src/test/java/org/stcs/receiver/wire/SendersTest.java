package org.stcs.receiver.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.wire.Wires.LINK;
import static org.stcs.receiver.wire.Wires.STEP_NANOS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.SenderFilter;

/** Which sources' datagrams become slots. Each radio sends slots of its own random values. */
class SendersTest {
    private static final AssemblyRules RULES = AssemblyRules.network(LINK);
    private static final long SECOND = 1_000_000_000;
    private static final int SLOTS = 100;
    private static final Address A = address(1, 4991);
    private static final Address B = address(2, 4991);
    private static final Address A_AGAIN = address(1, 4992);

    private record Slot(int stream, long index, int hash) {}

    /** A receiver whose clock moves by a step with each datagram. */
    private static final class Bench {
        final Counters counters = new Counters();
        final Findings findings = new Findings(counters);
        final List<Slot> slots = new ArrayList<>();
        final List<Long> times = new ArrayList<>();
        final SenderFilter filter;
        long nanos;

        Bench(String settings) {
            filter = Wires.settings(settings)
                    .senderFilter(
                            LINK,
                            RULES,
                            (stream, slot, time, samples, offset) -> {
                                slots.add(new Slot(
                                        stream,
                                        slot,
                                        Arrays.hashCode(
                                                Arrays.copyOfRange(samples, offset, offset + 2 * LINK.slotSize()))));
                                times.add(time);
                            },
                            findings);
        }

        Bench send(Address source, List<byte[]> datagrams) {
            datagrams.forEach(datagram ->
                    filter.accept(nanos += STEP_NANOS, source, new UnsafeBuffer(datagram), datagram.length));
            return this;
        }

        Bench inTurns(Address one, List<byte[]> ofOne, Address other, List<byte[]> ofOther) {
            for (int at = 0; at < ofOne.size(); at++) {
                send(one, ofOne.subList(at, at + 1)).send(other, ofOther.subList(at, at + 1));
            }
            return this;
        }

        Bench pause(long length) {
            nanos += length;
            return this;
        }

        List<Slot> finish() {
            filter.finish();
            assertThat(times).isSorted();
            return slots;
        }

        long leftOut() {
            return counters.get(Counter.DATAGRAMS_SECOND_SENDER);
        }

        Finding finding() {
            assertThat(findings.findings()).hasSize(1);
            return findings.findings().get(0).finding();
        }
    }

    private static Address address(int host, int port) {
        return new Address().setUdp(0, Address.mapped(10 << 24 | host), port);
    }

    private static List<byte[]> radio(String settings, int stream, int seed) throws IOException {
        List<byte[]> datagrams = new ArrayList<>();
        Encoder encoder = Wires.settings(settings).encoder(LINK, (datagram, slots) -> {
            datagrams.add(new byte[datagram.remaining()]);
            datagram.get(datagrams.get(datagrams.size() - 1));
        });
        for (int index = 0; index < SLOTS; index++) {
            encoder.put(stream, index, Wires.slot(1000L * seed + index));
        }
        encoder.finish();
        return datagrams;
    }

    private static List<Slot> alone(String settings, List<byte[]> datagrams) {
        List<Slot> slots = new Bench(settings).send(A, datagrams).finish();
        assertThat(slots).hasSizeGreaterThanOrEqualTo(SLOTS);
        return slots;
    }

    private static List<Slot> joined(List<Slot> first, List<Slot> second) {
        List<Slot> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "gnuradio", "gnuradio header=none", "gnuradio iq", "vita49", "vita49 iq", "oran"})
    void ofTwoSourcesOnOneStreamOnlyTheFirstIsUsed(String format) throws IOException {
        List<byte[]> first = radio(format, 0, 1);
        List<byte[]> second = radio(format, 0, 2);
        Bench bench = new Bench(format).inTurns(A, first, B, second);
        assertThat(bench.finish()).isEqualTo(alone(format, first));
        assertThat(bench.leftOut()).isEqualTo(second.size());
        assertThat(bench.finding().kind()).isEqualTo(Finding.Kind.TWO_SENDERS);
        assertThat(bench.finding().evidence()).containsSubsequence("10.0.0.1:4991", "used", "10.0.0.2:4991");
        assertThat(bench.finding().cure()).isEqualTo("--source 10.0.0.1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "vita49", "vita49 iq", "oran"})
    void sourcesWithStreamsOfTheirOwnAreAllUsed(String format) throws IOException {
        List<byte[]> first = radio(format, 3, 1);
        List<byte[]> second = radio(format, 4, 2);
        Bench bench = new Bench(format).inTurns(A, first, B, second);
        assertThat(bench.finish())
                .containsExactlyInAnyOrderElementsOf(joined(alone(format, first), alone(format, second)));
        assertThat(bench.findings.findings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "gnuradio", "gnuradio iq", "vita49", "vita49 iq", "oran"})
    void aRestartFromANewPortLosesNothingHoweverSoonItComes(String format) throws IOException {
        List<byte[]> first = radio(format, 0, 1);
        List<byte[]> second = radio(format, 0, 2);
        List<Integer> values = joined(alone(format, first), alone(format, second)).stream()
                .map(Slot::hash)
                .toList();
        for (long pause : new long[] {0, SECOND / 10, SECOND}) {
            Bench bench = new Bench(format).send(A, first).pause(pause).send(A_AGAIN, second);
            assertThat(bench.finish().stream().map(Slot::hash))
                    .as("after %d ns", pause)
                    .isEqualTo(values);
            assertThat(bench.leftOut()).isZero();
            assertThat(bench.findings.findings()).isEmpty();
        }
    }

    @Test
    void aNewSourcesSlotsComeOnlyOnceTheOpenBlocksHaveTimedOut() throws IOException {
        List<byte[]> datagrams = radio("native", 0, 1);
        Bench bench = new Bench("native").send(A, datagrams.subList(0, 7)).send(B, datagrams.subList(7, SLOTS));
        assertThat(bench.slots).hasSize(7);
        bench.filter.advanceTo(7 * STEP_NANOS + RULES.blockTimeoutNanos());
        assertThat(bench.times).hasSize(SLOTS).doesNotHaveDuplicates();
        assertThat(bench.times.get(7) - bench.times.get(6)).isGreaterThanOrEqualTo(RULES.blockTimeoutNanos());
    }

    @Test
    void aConcurrentSourceTakesOverOnlyOnceTheStreamHasTimedOut() throws IOException {
        List<byte[]> first = radio("native", 0, 1);
        List<byte[]> second = radio("native", 0, 2);
        Bench bench = new Bench("native").inTurns(A, first, A_AGAIN, second);
        assertThat(bench.pause(9 * SECOND).send(A_AGAIN, second).leftOut()).isEqualTo(2 * SLOTS);
        assertThat(bench.pause(SECOND).send(A_AGAIN, second).finish())
                .isEqualTo(joined(alone("native", first), alone("native", second)));
        assertThat(bench.finding().cure()).isEqualTo("--source 10.0.0.1:4991");
    }

    @Test
    void aPauseOfTheReceiverDoesNotChangeTheSender() throws IOException {
        List<byte[]> first = radio("native", 0, 1);
        List<byte[]> second = radio("native", 0, 2);
        Bench bench = new Bench("native")
                .inTurns(A, first, B, second)
                .pause(12 * SECOND)
                .inTurns(B, second, A, first);
        assertThat(bench.finish()).isEqualTo(joined(alone("native", first), alone("native", first)));
    }

    @Test
    void sourcesThatTakeTurnsInSlowBurstsAreNoticed() throws IOException {
        List<byte[]> first = radio("native", 0, 1);
        List<byte[]> second = radio("native", 0, 2);
        Bench bench = new Bench("native");
        for (int turn = 0; turn < 4; turn++) {
            bench.send(A, first).pause(SECOND).send(B, second).pause(SECOND);
        }
        assertThat(bench.leftOut()).isEqualTo(3 * SLOTS);
        assertThat(bench.finding().cure()).isEqualTo("--source 10.0.0.1");
    }

    @Test
    void aSenderThatOpensASocketForEachDatagramIsOneSender() throws IOException {
        List<byte[]> datagrams = radio("native", 0, 1);
        Bench bench = new Bench("native");
        for (int at = 0; at < SLOTS; at++) {
            bench.send(address(1, 40_000 + at % 30), datagrams.subList(at, at + 1));
        }
        assertThat(bench.slots).isEqualTo(alone("native", datagrams));
        assertThat(bench.times.get(SLOTS - 1)).isEqualTo(bench.nanos);
    }

    @Test
    void malformedDatagramsClaimNoStream() throws IOException {
        List<byte[]> sound = radio("native", 0, 1);
        List<byte[]> cut =
                sound.stream().map(datagram -> Arrays.copyOf(datagram, 40)).toList();
        Bench bench = new Bench("native").inTurns(B, cut, A, sound);
        assertThat(bench.slots).isEqualTo(alone("native", sound));
        assertThat(bench.counters.get(Counter.MALFORMED_SHORT)).isEqualTo(SLOTS);
    }

    @Test
    void contextMayComeFromAnotherPortOfTheSendersHost() throws IOException {
        List<byte[]> datagrams = radio("vita49", 0, 1);
        List<byte[]> context = datagrams.stream()
                .filter(packet -> packet[0] >> 4 == 4)
                .limit(1)
                .toList();
        List<byte[]> data =
                datagrams.stream().filter(packet -> packet[0] >> 4 != 4).toList();
        Bench bench = new Bench("vita49").send(A_AGAIN, context).send(A, data.subList(0, 5));
        bench.send(A_AGAIN, context).send(A, data.subList(5, data.size()));
        assertThat(bench.finish()).isEqualTo(alone("vita49", datagrams));
        assertThat(bench.leftOut()).isZero();
    }

    @Test
    void aDownlinkIsNoSecondSenderOfItsUplink() throws IOException {
        List<byte[]> downlink = radio("oran", 0, 2);
        downlink.forEach(message -> message[8] |= (byte) 0x80);
        Bench bench = new Bench("oran").inTurns(A, radio("oran", 0, 1), B, downlink);
        assertThat(bench.finish()).hasSize(SLOTS);
        assertThat(bench.leftOut()).isZero();
    }

    @Test
    void datagramsOfUnknownSourcesAreAllDecoded() throws IOException {
        Bench bench =
                new Bench("native").inTurns(new Address(), radio("native", 0, 1), new Address(), radio("native", 0, 2));
        assertThat(bench.finish()).hasSize(2 * SLOTS);
    }

    @Test
    void streamsThatHaveGoneMakeRoomForNewOnes() throws IOException {
        List<byte[]> one = radio("native", 0, 1).subList(0, 1);
        Bench bench = new Bench("native");
        for (int stream = 1; stream <= 5000; stream++) {
            ByteBuffer.wrap(one.get(0)).putInt(8, stream);
            bench.pause(SECOND / 100).send(A, one).send(B, one).send(A, one);
        }
        assertThat(bench.leftOut()).isEqualTo(5000);
    }

    /** A live run also says when nothing has arrived, and its journal's replay does not. */
    @Test
    void everyDatagramIsDecodedOrCountedAndQuietTicksChangeNothing() throws IOException {
        List<List<byte[]>> streams = List.of(radio("native", 0, 1), radio("native", 1, 2));
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            int ports = 1 + random.nextInt(40);
            IntFunction<Address> source = any -> address(any % 8 / 7, any / 8 % ports);
            Bench live = new Bench("native");
            Bench replay = new Bench("native");
            Address from = A;
            for (int at = 0; at < 500; at++) {
                long pause = random.nextInt(20) == 0 ? (long) Math.pow(10, 7 + 3.2 * random.nextDouble()) : 0;
                from = random.nextInt(1 + seed % 5) == 0 ? source.apply(random.nextInt(10_000)) : from;
                List<byte[]> datagram = List.of(streams.get(random.nextInt(2)).get(at % SLOTS));
                live.filter.advanceTo(live.nanos + (long) (pause * random.nextDouble()));
                live.pause(pause).send(from, datagram);
                replay.pause(pause).send(from, datagram);
            }
            assertThat(live.finish()).isEqualTo(replay.finish()).hasSize((int) (500 - live.leftOut()));
            assertThat(live.times).isEqualTo(replay.times);
        }
    }

    @Test
    void twoSendersCostNoAllocationOnceBothAreKnown() throws IOException {
        SenderFilter filter = WireSettings.NATIVE.senderFilter(
                LINK, RULES, (stream, slot, nanos, samples, offset) -> {}, new Findings(new Counters()));
        UnsafeBuffer datagram = new UnsafeBuffer(radio("native", 0, 1).get(0));
        AllocationMeter meter = new AllocationMeter();
        for (int at = 0; at < 20_000; at++) {
            filter.accept(at, at % 2 == 0 ? A : B, datagram, datagram.capacity());
            if (at > 2) {
                meter.sample();
            }
        }
        assertThat(meter.bytesPerInterval()).isLessThan(1);
    }
}
