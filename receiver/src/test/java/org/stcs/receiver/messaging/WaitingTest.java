package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.agrona.concurrent.CachedNanoClock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When either side stops waiting for the other. */
class WaitingTest {
    @ParameterizedTest
    @CsvSource({"1, 21", "12000, 70"})
    void timeSpentSuspendedIsNotWaiting(long stepMillis, long waitedMillis) {
        CachedNanoClock clock = new CachedNanoClock();
        WaitTimer timer = new WaitTimer(clock);
        clock.advance(TimeUnit.MILLISECONDS.toNanos(20));
        timer.waitedNanos();
        clock.advance(TimeUnit.MILLISECONDS.toNanos(stepMillis));
        assertThat(timer.waitedNanos()).isEqualTo(TimeUnit.MILLISECONDS.toNanos(waitedMillis));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1, true", "1, 1, 1, false", "0, 0, 1, false", "0, 1, 0, false"})
    void anImageIsOverrunOnlyIfItStandsStillWhilePolledAndPacketsAreDropped(
            long moves, long drops, long polls, boolean overrun) {
        OverrunDetector detector = new OverrunDetector();
        assertThat(LongStream.range(1, 20)
                        .anyMatch(look ->
                                detector.isOverrun(Map.of(7L, look * moves, 8L, look), look * drops, look * polls)))
                .isEqualTo(overrun);
    }

    @ParameterizedTest
    @CsvSource({"3, false", "50, true"})
    void onlyAWideGapThatLastsIsGivenUp(int closesEvery, boolean givenUp) {
        OverrunDetector detector = new OverrunDetector();
        assertThat(LongStream.range(1, 20).anyMatch(look -> detector.staysAtWideGap(look % closesEvery != 0)))
                .isEqualTo(givenUp);
    }
}
