package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times jobs in short turns on one thread, so that a machine whose speed drifts treats them all alike. */
final class Turns {
    private static final long LONGEST_TURN_NANOS = 20_000_000;
    private static final int FEWEST_TURNS = 10;

    /** Each is the median over a job's turns of the mean within a turn. */
    record Timed(double micros, double result) {}

    private Turns() {}

    /** Each job gets about {@code nanos} after the warm-up. */
    static List<Timed> time(List<Job> jobs, long nanos) {
        long turnNanos = Math.min(nanos / FEWEST_TURNS, LONGEST_TURN_NANOS);
        List<List<Timed>> rounds = new ArrayList<>();
        for (Period period = new Period(nanos * jobs.size()); rounds.isEmpty() || period.goesOn(); ) {
            boolean counts = period.counts();
            List<Timed> round = jobs.stream().map(job -> turn(job, turnNanos)).toList();
            if (counts) {
                rounds.add(round);
            }
        }
        return IntStream.range(0, jobs.size())
                .mapToObj(job -> new Timed(
                        median(rounds.stream()
                                .mapToDouble(round -> round.get(job).micros())
                                .toArray()),
                        median(rounds.stream()
                                .mapToDouble(round -> round.get(job).result())
                                .toArray())))
                .toList();
    }

    private static Timed turn(Job job, long nanos) {
        // The job before has emptied the caches.
        job.run();
        long startNanos = System.nanoTime();
        long elapsed;
        double results = 0;
        int runs = 0;
        do {
            results += job.run();
            runs++;
            elapsed = System.nanoTime() - startNanos;
        } while (elapsed < nanos);
        return new Timed(elapsed / 1e3 / runs, results / runs);
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
