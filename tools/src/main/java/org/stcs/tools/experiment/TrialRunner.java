package org.stcs.tools.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.stcs.tools.timing.Tasks;

/** Runs the trials that are not stored yet, on all threads. The results depend only on the seed. */
final class TrialRunner {
    private final TrialStore store;
    private final Request request;
    private final int threads;
    private final DoubleConsumer progress;
    private final Consumer<String> log;

    /** {@code progress} is told which share of the current work is done. */
    TrialRunner(TrialStore store, Request request, int threads, DoubleConsumer progress, Consumer<String> log) {
        this.store = store;
        this.request = request;
        this.threads = threads;
        this.progress = progress;
        this.log = log;
    }

    /** An experiment that does not call {@link #measure} reports its progress here. */
    void reportProgress(double done) {
        progress.accept(done);
    }

    /**
     * Returns a result for each scenario and scheme, ordered by scenario, with the user's own estimates last in each.
     * Those are scored first, so that a bad file is refused before our algorithms run.
     */
    List<PointResult> measure(List<Scenario> scenarios, List<Scheme> schemes, int trials)
            throws IOException, InterruptedException {
        List<TrialSet> sets = scenarios.stream()
                .map(scenario -> new TrialSet(scenario, request.seed(), trials))
                .toList();
        export(sets);
        List<List<PointResult>> users = new ArrayList<>();
        for (UserEstimates estimates : request.estimates()) {
            users.add(score(estimates, sets));
        }
        runMissing(sets, schemes);
        List<PointResult> results = new ArrayList<>();
        for (int point = 0; point < sets.size(); point++) {
            for (Scheme scheme : schemes) {
                results.add(stored(sets.get(point), scheme));
            }
            for (List<PointResult> user : users) {
                results.add(user.get(point));
            }
        }
        return results;
    }

    private void export(List<TrialSet> sets) throws IOException, InterruptedException {
        TrialExport export = request.export();
        if (export != null) {
            export.prepare(sets);
            runAll(sets.stream()
                    .<Callable<TrialSet>>map(set -> () -> {
                        export.write(set);
                        return set;
                    })
                    .toList());
            log.accept("the trials of " + sets.size() + " points are in " + export.folder());
        }
    }

    private List<PointResult> score(UserEstimates estimates, List<TrialSet> sets)
            throws IOException, InterruptedException {
        List<Path> files = estimates.files(sets);
        List<Callable<PointResult>> jobs = new ArrayList<>();
        for (int point = 0; point < sets.size(); point++) {
            int own = point;
            jobs.add(() -> estimates.score(sets.get(own), files.get(own)));
        }
        List<PointResult> results = runAll(jobs);
        // A file with the right name may still hold the wrong estimates, and its NMSE is the only sign of that.
        if (results.stream().allMatch(result -> result.finalDb() >= 0)) {
            log.accept("warning: " + estimates.folder() + ": its estimates are no better than zeros at any point; they"
                    + " may be of other trials, conjugated, scaled, or not in the antenna-frequency domain");
        }
        return results;
    }

    private PointResult stored(TrialSet set, Scheme scheme) {
        List<Trial> all = new ArrayList<>();
        for (int first : set.batchStarts()) {
            all.addAll(Objects.requireNonNull(store.find(key(set, scheme, first))));
        }
        return new PointResult(set.scenario(), scheme, all);
    }

    private void runMissing(List<TrialSet> sets, List<Scheme> schemes) throws IOException, InterruptedException {
        List<Callable<TrialSet>> jobs = new ArrayList<>();
        for (int first : sets.get(0).batchStarts()) {
            for (TrialSet set : sets) {
                List<Scheme> missing = schemes.stream()
                        .filter(scheme -> store.find(key(set, scheme, first)) == null)
                        .toList();
                if (!missing.isEmpty()) {
                    jobs.add(() -> {
                        run(set, missing, first);
                        return set;
                    });
                }
            }
        }
        runAll(jobs);
    }

    private void run(TrialSet set, List<Scheme> schemes, int first) throws IOException {
        Batch batch = set.batch(first);
        for (Scheme scheme : schemes) {
            store.add(key(set, scheme, first), scheme.run().apply(batch));
        }
    }

    private static String key(TrialSet set, Scheme scheme, int first) {
        return scheme.key() + ": " + set.key(first);
    }

    /** Returns the results in order, or throws the failure of the first job that has one. */
    private <T> List<T> runAll(List<Callable<T>> jobs) throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> job : jobs.stream().map(pool::submit).toList()) {
                results.add(Tasks.await(job));
                progress.accept((double) results.size() / jobs.size());
            }
            return results;
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }
}
