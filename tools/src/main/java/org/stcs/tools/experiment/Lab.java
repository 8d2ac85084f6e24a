package org.stcs.tools.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;

/** Runs the trials that the ledger lacks, on all threads. The results depend on the seed alone. */
final class Lab {
    /** Trials that share one estimator, and one line of the ledger. */
    private static final int BATCH = 10;

    private final Ledger ledger;
    private final long seed;
    private final int threads;
    private final DoubleConsumer progress;

    /** {@code progress} is told the share of the missing trials that is done. */
    Lab(Ledger ledger, long seed, int threads, DoubleConsumer progress) {
        this.ledger = ledger;
        this.seed = seed;
        this.threads = threads;
        this.progress = progress;
    }

    /** For work that does not go through {@link #measure}. */
    void reportProgress(double done) {
        progress.accept(done);
    }

    /** One tally for each scene and contender, scene by scene. */
    List<Tally> measure(List<Scene> scenes, List<Contender> contenders, int trials)
            throws IOException, InterruptedException {
        runMissing(scenes, contenders, trials);
        List<Tally> tallies = new ArrayList<>();
        for (Scene scene : scenes) {
            for (Contender contender : contenders) {
                List<Trial> all = new ArrayList<>();
                for (int first = 0; first < trials; first += BATCH) {
                    all.addAll(Objects.requireNonNull(ledger.find(key(scene, contender, first, trials))));
                }
                tallies.add(new Tally(scene, contender, all));
            }
        }
        return tallies;
    }

    private void runMissing(List<Scene> scenes, List<Contender> contenders, int trials)
            throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<?>> jobs = new ArrayList<>();
            for (int start = 0; start < trials; start += BATCH) {
                int first = start;
                for (Scene scene : scenes) {
                    List<Contender> missing = contenders.stream()
                            .filter(contender -> ledger.find(key(scene, contender, first, trials)) == null)
                            .toList();
                    if (!missing.isEmpty()) {
                        jobs.add(pool.submit(() -> {
                            run(scene, missing, first, trials);
                            return null;
                        }));
                    }
                }
            }
            for (int done = 0; done < jobs.size(); done++) {
                jobs.get(done).get();
                progress.accept((done + 1.0) / jobs.size());
            }
        } catch (ExecutionException failed) {
            rethrow(failed);
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private void run(Scene scene, List<Contender> contenders, int first, int trials) throws IOException {
        Batch batch = Batch.draw(scene, seed, first, Math.min(BATCH, trials - first));
        for (Contender contender : contenders) {
            ledger.add(key(scene, contender, first, trials), contender.run().apply(batch));
        }
    }

    private String key(Scene scene, Contender contender, int first, int trials) {
        return contender.key() + ": " + scene.key() + " seed=" + seed + " trials=" + first + ".."
                + (Math.min(first + BATCH, trials) - 1);
    }

    private static void rethrow(ExecutionException failed) throws IOException {
        if (failed.getCause() instanceof IOException cause) {
            throw cause;
        }
        if (failed.getCause() instanceof Error cause) {
            throw cause;
        }
        throw new IllegalStateException(failed.getCause());
    }
}
