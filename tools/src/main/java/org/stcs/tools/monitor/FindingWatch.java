package org.stcs.tools.monitor;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.stcs.replay.report.FindingList;

/** Runs the diagnosis on a thread of its own. It may take a second, and no scrape or status line should wait for it. */
public final class FindingWatch implements AutoCloseable {
    private static final long PAUSE_MILLIS = 1000;
    private static final long CLOSING_SECONDS = 10;

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread made = new Thread(task, "stcs-findings");
        made.setDaemon(true);
        return made;
    });

    private volatile FindingList latest = FindingList.NONE;
    private boolean failed;

    /** @param warn is told, once, if the diagnosis fails */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public FindingWatch(Supplier<FindingList> diagnosis, Consumer<String> warn) {
        thread.scheduleWithFixedDelay(() -> ask(diagnosis, warn), 0, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void ask(Supplier<FindingList> diagnosis, Consumer<String> warn) {
        try {
            latest = diagnosis.get();
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (!failed) {
                warn.accept("the diagnosis failed, so findings may be missing; estimation goes on: " + failure);
            }
            failed = true;
        }
    }

    /** Returns the most recent findings, without waiting. */
    public FindingList latest() {
        return latest;
    }

    /** Waits for a diagnosis that is under way, so that it does not run at the same time as the summary's. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
