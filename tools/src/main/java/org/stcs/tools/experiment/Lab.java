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

/** Runs the trials that the ledger lacks, on all threads. The results depend on the seed alone. */
final class Lab {
    private final Ledger ledger;
    private final Request request;
    private final int threads;
    private final DoubleConsumer progress;
    private final Consumer<String> log;

    /** {@code progress} is told the share of the work in hand that is done. */
    Lab(Ledger ledger, Request request, int threads, DoubleConsumer progress, Consumer<String> log) {
        this.ledger = ledger;
        this.request = request;
        this.threads = threads;
        this.progress = progress;
        this.log = log;
    }

    /** For work that does not go through {@link #measure}. */
    void reportProgress(double done) {
        progress.accept(done);
    }

    /**
     * One tally for each scene and contender, scene by scene, with the user's own estimates last in each. Those are scored
     * first, so that a bad file is refused before our algorithms run.
     */
    List<Tally> measure(List<Scene> scenes, List<Contender> contenders, int trials)
            throws IOException, InterruptedException {
        List<TrialSet> sets = scenes.stream()
                .map(scene -> new TrialSet(scene, request.seed(), trials))
                .toList();
        export(sets);
        List<List<Tally>> users = new ArrayList<>();
        for (UserEstimates estimates : request.estimates()) {
            users.add(score(estimates, sets));
        }
        runMissing(sets, contenders);
        List<Tally> tallies = new ArrayList<>();
        for (int point = 0; point < sets.size(); point++) {
            for (Contender contender : contenders) {
                tallies.add(stored(sets.get(point), contender));
            }
            for (List<Tally> user : users) {
                tallies.add(user.get(point));
            }
        }
        return tallies;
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

    private List<Tally> score(UserEstimates estimates, List<TrialSet> sets) throws IOException, InterruptedException {
        List<Path> files = estimates.files(sets);
        List<Callable<Tally>> jobs = new ArrayList<>();
        for (int point = 0; point < sets.size(); point++) {
            int own = point;
            jobs.add(() -> estimates.score(sets.get(own), files.get(own)));
        }
        List<Tally> tallies = runAll(jobs);
        // A name cannot show that a file holds what was made of its trials.
        if (tallies.stream().allMatch(tally -> tally.finalDb() >= 0)) {
            log.accept("warning: " + estimates.folder() + ": its estimates are no better than zeros at any point; they"
                    + " may be of other trials, conjugated, scaled, or not in the antenna-frequency domain");
        }
        return tallies;
    }

    private Tally stored(TrialSet set, Contender contender) {
        List<Trial> all = new ArrayList<>();
        for (int first : set.firsts()) {
            all.addAll(Objects.requireNonNull(ledger.find(key(set, contender, first))));
        }
        return new Tally(set.scene(), contender, all);
    }

    private void runMissing(List<TrialSet> sets, List<Contender> contenders) throws IOException, InterruptedException {
        List<Callable<TrialSet>> jobs = new ArrayList<>();
        for (int first : sets.get(0).firsts()) {
            for (TrialSet set : sets) {
                List<Contender> missing = contenders.stream()
                        .filter(contender -> ledger.find(key(set, contender, first)) == null)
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

    private void run(TrialSet set, List<Contender> contenders, int first) throws IOException {
        Batch batch = set.batch(first);
        for (Contender contender : contenders) {
            ledger.add(key(set, contender, first), contender.run().apply(batch));
        }
    }

    private static String key(TrialSet set, Contender contender, int first) {
        return contender.key() + ": " + set.key(first);
    }

    /** The results in order, or the failure of the first job that has one. */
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
