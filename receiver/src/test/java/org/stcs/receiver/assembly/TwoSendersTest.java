package org.stcs.receiver.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.counters.Counters;

/** Senders on one stream id, a hundred slots to a block. A slot's samples say who sent it. */
class TwoSendersTest {
    private static final int ROWS = 100;

    private record Datagram(double time, int sender, long first, int count) {}

    private record Closed(boolean flagged, long senders) {}

    private final List<Closed> closed = new ArrayList<>();
    private final List<Datagram> sent = new ArrayList<>();
    private final StreamTable table = new StreamTable(
            Link.seeded(128, 1, ROWS, 1),
            new AssemblyRules(false, 64, 250, 10_000, 1),
            Shard.WHOLE,
            new Counters(),
            (place, block) -> closed.add(new Closed(block.isMixed(), sendersIn(block))));
    private long nanos;

    private static long sendersIn(Block block) {
        long senders = 0;
        for (int row = 0; row < ROWS; row++) {
            senders |= block.received[row] ? 1L << (int) block.observations[2 * row] : 0;
        }
        return Long.bitCount(senders);
    }

    /** One slot for each unit of time. */
    private void plan(int sender, double start, long first, int slots, int perDatagram) {
        for (int done = 0; done < slots; done += perDatagram) {
            sent.add(new Datagram(start + done, sender, first + done, Math.min(perDatagram, slots - done)));
        }
    }

    /** Loses and repeats a tenth of the datagrams each, and delays all by up to that many slots. */
    private void disturb(Random random, int delay) {
        List<Datagram> clean = List.copyOf(sent);
        sent.clear();
        for (Datagram each : clean) {
            for (int copies = random.nextInt(5) == 0 ? 2 * random.nextInt(2) : 1; copies > 0; copies--) {
                sent.add(new Datagram(each.time + delay * random.nextDouble(), each.sender, each.first, each.count));
            }
        }
    }

    private Optional<Finding> deliver() {
        sent.sort(Comparator.comparingDouble(Datagram::time));
        Slot slot = new Slot(1);
        for (Datagram each : sent) {
            nanos += 1000;
            for (long index = each.first; index < each.first + each.count; index++) {
                table.accept(slot.set(0, index, nanos, new float[] {each.sender, index % 1009}, 0));
            }
        }
        sent.clear();
        return table.entries().get(0).twoSenders();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, other samples",
        "0, 100, other samples",
        "30, 8, other samples",
        "-300, 1, other samples",
        "5000, 1, 5000 apart",
        "-1000000, 16, advancing counts"
    })
    void areFoundAtAnyDistance(long lead, int perDatagram, String evidence) {
        plan(0, 0, 2_000_000, 1500, perDatagram);
        plan(1, 0.5, 2_000_000 + lead, 1500, perDatagram);
        Finding finding = deliver().orElseThrow();
        assertThat(finding.kind()).isEqualTo(Finding.Kind.TWO_SENDERS);
        assertThat(finding.evidence()).contains(evidence);
        assertThat(closed.get(closed.size() - 1).flagged).isTrue();
    }

    @Property(tries = 100, seed = "1")
    void everyBlockThatHoldsBothIsFlaggedOnAFaultyNetwork(@ForAll long seed) {
        TwoSendersTest test = new TwoSendersTest();
        Random random = new Random(seed);
        test.plan(0, 0, 0, 2000, 1 + random.nextInt(8));
        test.plan(1, random.nextInt(20), 0, 2000, 1 + random.nextInt(8));
        test.disturb(random, 1 + random.nextInt(64));
        assertThat(test.deliver()).isPresent();
        assertThat(test.closed).anyMatch(block -> block.senders == 2);
        assertThat(test.closed).noneMatch(block -> block.senders == 2 && !block.flagged);
    }

    @Test
    void aThirdSenderAndAnEarlierRunDoNotHideThem() {
        plan(0, 0, 0, 5000, 1);
        plan(1, 5000, 0, 2000, 1);
        plan(2, 5200.3, 0, 2000, 1);
        plan(3, 5400.6, 0, 2000, 1);
        assertThat(deliver()).isPresent();
    }

    @Test
    void blocksAreTrustedAgainOnceOneStopsAndANewStreamStartsAfresh() {
        plan(0, 0, 0, 1500, 1);
        plan(1, 0.5, 0, 1000, 1);
        assertThat(deliver()).isPresent();
        assertThat(closed.subList(0, 10)).allMatch(Closed::flagged);
        assertThat(closed.subList(11, 15)).noneMatch(Closed::flagged);
        nanos += 11_000_000_000L;
        plan(2, 0, 0, 500, 1);
        assertThat(deliver()).isEmpty();
    }

    @Tag("slow")
    @Property(tries = 500, seed = "2")
    void oneSenderThatRestartsOnAFaultyNetworkIsNotTwo(@ForAll long seed) {
        TwoSendersTest test = new TwoSendersTest();
        Random random = new Random(seed);
        int perDatagram = 1 + random.nextInt(8);
        for (int run = 0, time = 0; run < 8; run++) {
            int slots = 1 + random.nextInt(random.nextBoolean() ? 500 : 3000);
            test.plan(run, time, random.nextInt(4) == 0 ? random.nextLong(1L << 40) : 0, slots, perDatagram);
            time += slots;
        }
        test.disturb(random, 1 + random.nextInt(64));
        assertThat(test.deliver()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0", "300", "5000"})
    void aCopyOfEverySlotIsNoSecondSenderHoweverLate(int delay) {
        plan(0, 0, 0, 8000, 1);
        plan(0, delay + 0.5, 0, 8000 - delay, 1);
        assertThat(deliver()).isEmpty();
        assertThat(closed).hasSize(80).noneMatch(Closed::flagged);
    }

    @Test
    void aRestartFlagsOnlyABlockThatHoldsBothRuns() {
        plan(0, 0, 0, 50, 1);
        plan(1, 50, 0, 150, 1);
        plan(2, 200, 0, 200, 1);
        assertThat(deliver()).isEmpty();
        assertThat(closed)
                .containsExactly(new Closed(true, 2), new Closed(false, 1), new Closed(false, 1), new Closed(false, 1));
    }
}
