package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SleeperTest {
    /** Neither thread would wake by itself within the test, so one lost wake-up stops both. */
    @Test
    void noWakeUpIsLost() throws InterruptedException {
        int turns = 4000;
        AtomicInteger turn = new AtomicInteger();
        Stage[] players = new Stage[2];
        Arrays.setAll(players, player -> new Stage(TimeUnit.HOURS.toNanos(1)) {
            @Override
            int step() {
                if (turn.get() == turns) {
                    Arrays.stream(players).forEach(Stage::cancel);
                } else if (turn.get() % 2 == player) {
                    turn.incrementAndGet();
                    players[1 - player].sleeper.wake();
                    return 1;
                }
                return 0;
            }

            @Override
            public String roleName() {
                return "player";
            }
        });
        for (StageThread thread : Arrays.stream(players)
                .map(stage -> StageThread.start(stage, stage.sleeper))
                .toList()) {
            thread.join();
        }
        assertThat(turn).hasValue(turns);
    }
}
