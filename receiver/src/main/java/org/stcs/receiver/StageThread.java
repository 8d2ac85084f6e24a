package org.stcs.receiver;

import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.jvm.Pinning;

/**
 * Runs a stage until it is done. Agrona's own runner carries on after an exception and stops on an interrupt; a stage
 * needs the opposite of both.
 */
final class StageThread {
    final Stage stage;

    private final Thread thread;
    private volatile @Nullable Throwable failure;

    private StageThread(Stage stage, IdleStrategy idle, OptionalInt cpu) {
        this.stage = stage;
        thread = new Thread(() -> run(idle, cpu), stage.roleName());
        thread.setDaemon(true);
    }

    static StageThread start(Stage stage, IdleStrategy idle) {
        return start(stage, idle, OptionalInt.empty());
    }

    static StageThread start(Stage stage, IdleStrategy idle, OptionalInt cpu) {
        StageThread started = new StageThread(stage, idle, cpu);
        started.thread.start();
        return started;
    }

    private void run(IdleStrategy idle, OptionalInt cpu) {
        try (Pinning ignored = Pinning.to(cpu)) {
            while (!stage.isDone()) {
                idle.idle(stage.doWork());
            }
        } catch (Throwable thrown) {
            failure = thrown;
            stage.cancel();
        }
    }

    /** Throws if the stage did. */
    void checkHealthy() {
        Throwable thrown = failure;
        if (thrown != null) {
            throw new IllegalStateException(stage.roleName() + " failed: " + thrown, thrown);
        }
    }

    void join() throws InterruptedException {
        thread.join();
    }

    void joinUntil(long deadlineNanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
    }

    /** Stops the stage without waiting, and wakes it if it sleeps. */
    void abandon() {
        stage.cancel();
        thread.interrupt();
    }
}
