package org.stcs.receiver.precoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.Await;
import org.stcs.receiver.Publication;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.jvm.JitWarmUp;

/** Estimates are written {@code stream/block}, with {@code !} if unreliable. A round lists whom it serves. */
class RoundsTest {
    private static final Link LINK = Link.seeded(8, 1, 1, 1);

    private final List<String> rounds = new ArrayList<>();

    private static Publication estimate(String text) {
        String[] parts = text.replace("!", "").split("/");
        Publication publication = Publication.create(LINK);
        Arrays.fill(publication.estimate().channel(), 1);
        publication.estimate().describe(Long.parseLong(parts[1]), 1, 1, false);
        publication.estimate().rate(0.1, text.endsWith("!") ? -1 : -15, 0);
        publication.stamp(Long.parseLong(parts[0]), 0, 0);
        return publication;
    }

    private static PrecodingRules rules(int maxUsers, boolean live, int lockstep) {
        return new PrecodingRules(PrecoderKind.RZF, true, maxUsers, 2, live, false, lockstep);
    }

    private Precoding fed(int maxUsers, int lockstep, String estimates) throws IOException {
        Precoding precoding = new Precoding(
                LINK,
                rules(maxUsers, false, lockstep),
                round -> rounds.add(Stream.of(round.users)
                        .limit(round.served)
                        .map(user -> user.stream + "/" + user.block)
                        .collect(Collectors.joining(" "))));
        for (String text : estimates.split(" +")) {
            precoding.accept(estimate(text));
        }
        return precoding;
    }

    @Test
    void aRoundClosesWithItsLastUserInAnyOrder() throws IOException {
        fed(4, 0, "7/0 3/0  3/1 7/1  7/2 3/2");
        assertThat(rounds).containsExactly("3/0 7/0", "3/1 7/1", "3/2 7/2");
    }

    @Test
    void streamsNeedNotCountAlikeOrKeepCounting() throws IOException {
        fed(4, 0, "0/5 1/900  0/6 1/901  0/7 1/0  0/8 1/1");
        assertThat(rounds).containsExactly("0/5 1/900", "0/6 1/901", "0/7 1/0", "0/8 1/1");
    }

    @Test
    void aSilentUserIsServedFromItsOldEstimateAndThenLetGo() throws IOException {
        assertThat(fed(4, 0, "0/0 1/0  0/1 0/2 0/3 0/4").finish().staleUsers()).isEqualTo(1);
        assertThat(rounds).containsExactly("0/0 1/0", "0/1 1/0", "0/2 1/0", "0/3", "0/4");
    }

    @Test
    void aLateJoinerFallsIntoStep() throws IOException {
        fed(4, 0, "0/0 0/1 1/1  0/2 1/2  0/3 1/3");
        assertThat(rounds).containsExactly("0/0", "0/1", "0/1 1/1", "0/2 1/2", "0/3 1/3");
    }

    @Test
    void anUnreliableUserIsLeftOutForThatRound() throws IOException {
        assertThat(fed(4, 0, "0/0 1/0  0/1! 1/1  0/2 1/2").finish().unreliableUsers())
                .isEqualTo(1);
        assertThat(rounds).containsExactly("0/0 1/0", "1/1", "0/2 1/2");
    }

    @Test
    void newcomersWaitForASeatAndGetThoseOfTheSilent() throws IOException {
        PrecodingReport report =
                fed(2, 0, "0/0 1/0 2/0  0/1 1/1 2/1  2/2 2/3 2/4 2/5").finish();
        assertThat(rounds).containsExactly("0/0 1/0", "0/1 1/1", "2/4", "2/5");
        assertThat(report.refusedEstimates()).isEqualTo(4);
    }

    @Test
    void liveEstimatesAlsoAgeByTheClock() {
        List<Integer> present = new ArrayList<>();
        AtomicReference<UserGrouping> grouping = new AtomicReference<>();
        grouping.set(new UserGrouping(LINK, rules(4, true, 0), () -> present.add(grouping.get().count)));
        Stream.of("0/0", "1/0", "0/1", "1/1").forEach(text -> grouping.get().accept(estimate(text), 0));
        Stream.of("0/2", "0/3").forEach(text -> grouping.get().accept(estimate(text), 5_000_000_000L));
        assertThat(present).containsExactly(2, 2, 1, 1);
    }

    @Test
    void lockstepUndoesAnySkewBetweenReceivers() throws IOException {
        fed(4, 3, "2/0 2/1 2/2 2/3  0/0 1/0 0/1 1/1 0/2 1/2");
        assertThat(rounds).containsExactly("0/0 1/0 2/0", "0/1 1/1 2/1", "0/2 1/2 2/2");
    }

    @Test
    void lockstepGivesUpOnALaggardWhenItsStoreIsFullAndOnARestart() {
        List<Long> blocks = new ArrayList<>();
        Lockstep lockstep = new Lockstep(
                LINK, 2, 2, publication -> blocks.add(publication.estimate().block()));
        Stream.of("0/5", "0/6", "0/7").forEach(text -> lockstep.accept(estimate(text)));
        assertThat(blocks).containsExactly(5L);
        assertThat(lockstep.overflows).isEqualTo(1);
        lockstep.accept(estimate("0/0"));
        assertThat(blocks).containsExactly(5L, 6L, 7L);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "8, 1", "0, 4"})
    void nothingIsAllocatedOnceWarm(int lockstep, int receivers) throws IOException {
        Link link = LINK.withReceiveAntennas(receivers);
        PrecoderWarmUp.run(PrecoderKind.RZF, false, JitWarmUp.STANDARD_ERROR);
        Precoding precoding = new Precoding(
                link, new PrecodingRules(PrecoderKind.RZF, false, 8, 2, true, false, lockstep), round -> {});
        Publication publication = Publication.create(link);
        Arrays.fill(publication.estimate().channel(), 1);
        publication.estimate().rate(0.1, -15, 0);
        AtomicInteger blocks = new AtomicInteger();
        // Vector code allocates until the JIT compiler has reached it.
        Await.until("a hundred rounds without allocation", () -> {
            int block = blocks.getAndAdd(100);
            long before = AllocationMeter.allocatedBytes();
            for (int turn = 0; turn < 800; turn++) {
                publication.estimate().describe(block + turn / 8, 1, 1, false);
                publication.stamp(turn % 8, 0, 0);
                precoding.accept(publication);
            }
            return AllocationMeter.allocatedBytes() == before;
        });
        assertThat(precoding.finish().rounds()).isGreaterThanOrEqualTo(100);
    }
}
