package org.stcs.receiver.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.receiver.counters.Counter.RESTARTS;
import static org.stcs.receiver.counters.Counter.SLOTS_DUPLICATE;
import static org.stcs.receiver.counters.Counter.SLOTS_LATE;
import static org.stcs.receiver.counters.Counter.SLOTS_MISSING;
import static org.stcs.receiver.counters.Counter.SLOTS_REFUSED;
import static org.stcs.receiver.counters.Counter.SLOTS_STRAY;
import static org.stcs.receiver.counters.Counter.SLOTS_TOO_FEW;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;

/** Slots from a network, a hundred to a block, with room for four streams. */
class NetworkAssemblyTest {
    private static final AssemblyRules RULES = new AssemblyRules(false, 64, 250, 10_000, 4);

    private final AssemblyFixture assembly = new AssemblyFixture(100, RULES);

    @Test
    void aBlockWithAGapWaitsForTheReorderWindowAndNoLonger() {
        assembly.sendRange(1, 164);
        assertThat(assembly.closed).isEmpty();
        assembly.send(164);
        assertThat(assembly.closed).containsExactly("0/0:99");
        assembly.send(0, 1, 165);
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 1, SLOTS_LATE, 1, SLOTS_DUPLICATE, 1));
    }

    @Test
    void silenceClosesABlockAtItsDeadline() {
        assembly.sendRange(0, 60);
        assembly.silence(249);
        assertThat(assembly.closed).isEmpty();
        assembly.silence(1);
        assertThat(assembly.closed).containsExactly("0/0:60");
    }

    @Test
    void joinsInMidBlockUnlessTooFewRowsAreLeft() {
        assembly.datagram(1, 5050, 150);
        assembly.datagram(2, 5088, 112);
        assertThat(assembly.closed).containsExactly("1/50:50", "1/51:100", "2/51:100");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 138, SLOTS_TOO_FEW, 12));
    }

    @ParameterizedTest
    @ValueSource(longs = {500, 1_000_000_000, (1L << 62) - 100})
    void oneWildIndexCostsNothingElse(long wild) {
        assembly.sendRange(0, 150);
        assembly.datagram(0, wild, 8);
        assembly.sendRange(150, 300);
        assertThat(assembly.closed).containsExactly("0/0:100", "0/1:100", "0/2:100");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_STRAY, 8));
    }

    @Test
    void aWildIndexThatComesFirstCostsNothingElse() {
        assembly.send(1L << 50);
        assembly.sendRange(0, 200);
        assertThat(assembly.closed).containsExactly("0/0:100", "0/1:100");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 100})
    void followsARestartWithoutLosingASlot(int perDatagram) {
        assembly.sendRange(0, 250);
        for (int first = 0; first < 200; first += perDatagram) {
            assembly.datagram(0, first, perDatagram);
        }
        assertThat(assembly.closed).containsExactly("0/0:100", "0/1:100", "0/2:50", "0/0:100", "0/1:100");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 50, RESTARTS, 1));
    }

    @Test
    void wildIndicesInTheMidstOfARestartDoNotHideIt() {
        assembly.sendRange(1000, 1100);
        for (int first = 0; first < 200; first += 10) {
            assembly.sendRange(first, first + 10);
            assembly.send((first + 1L) << 32);
        }
        assembly.table.finish();
        assertThat(assembly.closed).containsExactly("0/10:100", "0/0:100", "0/1:100");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_STRAY, 20, RESTARTS, 1));
    }

    @Test
    void aWholeBlockThatComesAgainIsNoRestart() {
        assembly.sendRange(0, 300);
        assembly.sendRange(0, 100);
        assembly.datagram(0, 300, 200);
        assembly.datagram(0, 300, 200);
        assembly.sendRange(500, 600);
        assertThat(assembly.closed).hasSize(6).doesNotHaveDuplicates();
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_DUPLICATE, 300));
    }

    @Test
    void aShortJumpIsALossAndALongOneANewCount() {
        assembly.sendRange(0, 100);
        assembly.sendRange(1000, 1100);
        assembly.sendRange(5_000_000, 5_000_100);
        assertThat(assembly.closed).containsExactly("0/0:100", "0/10:100", "0/50000:100");
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_MISSING, 900, RESTARTS, 1));
    }

    @Test
    void streamsBeyondTheLimitAreRefusedUntilOneExpires() {
        for (int index = 0; index < 200; index++) {
            for (int stream = 0; stream < 6; stream++) {
                assembly.datagram(stream, index, 1);
            }
        }
        assertThat(assembly.closed).hasSize(8).allMatch(block -> block.matches("[0-3]/[01]:100"));
        assertThat(assembly.faults()).isEqualTo(Map.of(SLOTS_REFUSED, 400));
        assembly.silence(10_000);
        assembly.datagram(-1, 0, 100);
        assertThat(assembly.closed).endsWith("4294967295/0:100");
        assertThat(assembly.counters.get(Counter.STREAMS_EXPIRED)).isEqualTo(4);
    }

    @Test
    void garbledIdsNeitherEvictARealStreamNorKeepOneOut() {
        assembly.datagram(7, 0, 100);
        for (int garbled = 1000; garbled < 2000; garbled++) {
            assembly.datagram(garbled, 5, 1);
        }
        assembly.sendRange(0, 200);
        assembly.datagram(7, 100, 100);
        assertThat(assembly.closed).containsExactly("7/0:100", "0/0:93", "0/1:100", "7/1:100");
    }

    @Property(tries = 100, seed = "1")
    void countersEqualTheFaultsThatWereInjected(
            @ForAll @IntRange(min = 24, max = 128) int trainingLength, @ForAll long seed) {
        record Sent(long index, int order) {}
        Random random = new Random(seed);
        int slots = 20 * trainingLength;
        List<Sent> sent = new ArrayList<>(List.of(new Sent(0, 0)));
        int lost = 0;
        int duplicated = 0;
        for (int index = 1; index < slots; index++) {
            int copies = random.nextInt(20) == 0 ? 2 * random.nextInt(2) : 1;
            lost += copies == 0 ? 1 : 0;
            duplicated += copies == 2 ? 1 : 0;
            for (int copy = 0; copy < copies; copy++) {
                sent.add(new Sent(index, index + random.nextInt(50)));
            }
        }
        AssemblyFixture faulty = new AssemblyFixture(trainingLength, RULES);
        sent.stream().sorted(Comparator.comparingInt(Sent::order)).forEach(each -> faulty.send(each.index()));
        faulty.silence(250);
        assertThat(faulty.closed).hasSize(20);
        assertThat(faulty.faults()).isEqualTo(Map.of(SLOTS_MISSING, lost, SLOTS_DUPLICATE, duplicated));
    }

    @Tag("slow")
    @Property(tries = 300, seed = "2")
    void everySlotIsUsedOrCountedAndTicksChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        int trainingLength = 1 + random.nextInt(40);
        AssemblyRules rules = new AssemblyRules(false, random.nextInt(100), 2, 5, 1 + random.nextInt(4));
        AssemblyFixture ticking = new AssemblyFixture(trainingLength, rules);
        AssemblyFixture still = new AssemblyFixture(trainingLength, rules);
        long[] next = new long[5];
        long sent = 0;
        for (int datagram = 0; datagram < 1500; datagram++) {
            int stream = random.nextInt(next.length);
            int count = 1 + random.nextInt(random.nextInt(20) == 0 ? 300 : 3);
            switch (random.nextInt(100)) {
                case 0 -> next[stream] = 0;
                case 1 -> next[stream] = random.nextLong(1L << 61);
                case 2, 3, 4 -> next[stream] = Math.max(next[stream] + random.nextInt(400) - 200, 0);
                case 5, 6 -> {
                    for (int millis = random.nextInt(8); millis > 0; millis--) {
                        ticking.silence(1);
                    }
                    still.nanos = ticking.nanos;
                }
                default -> next[stream] += random.nextInt(2);
            }
            ticking.datagram(stream, next[stream], count);
            still.datagram(stream, next[stream], count);
            next[stream] += count;
            sent += count;
        }
        ticking.table.finish();
        still.table.finish();
        assertThat(ticking.closed).isEqualTo(still.closed);
        assertThat(Counters.SLOTS.stream()
                        .filter(counter -> counter != SLOTS_MISSING)
                        .mapToLong(ticking.counters::get)
                        .sum())
                .isEqualTo(sent);
    }
}
