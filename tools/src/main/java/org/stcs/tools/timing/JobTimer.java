package org.stcs.tools.timing;

import java.util.List;
import java.util.stream.IntStream;

/** Times jobs on the calling thread. */
public final class JobTimer {
    private static final long LONGEST_BURST_NANOS = 20_000_000;
    private static final int FEWEST_BURSTS = 10;

    /** The time of one run of a job, and what the job returned. */
    public record Timed(double micros, double result) {}

    private JobTimer() {}

    /**
     * Runs the jobs in alternating bursts, so that a drift in the machine's speed affects them all alike. Each gets about {@code nanos}
     * after the warm-up, and its result is the median over its bursts.
     */
    public static List<Timed> interleaved(List<Job> jobs, long nanos) {
        long burstNanos = Math.min(nanos / FEWEST_BURSTS, LONGEST_BURST_NANOS);
        List<List<Timed>> rounds = MeasurementWindow.repeat(
                nanos * jobs.size(),
                () -> jobs.stream().map(job -> burst(job, burstNanos)).toList());
        return IntStream.range(0, jobs.size())
                .mapToObj(job -> new Timed(
                        Times.median(rounds.stream()
                                .mapToDouble(round -> round.get(job).micros())),
                        Times.median(rounds.stream()
                                .mapToDouble(round -> round.get(job).result()))))
                .toList();
    }

    /** Repeats the job for {@code nanos}, and returns the means. A first run fills the caches and is not timed. */
    private static Timed burst(Job job, long nanos) {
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

    /**
     * Repeats the work for {@code nanos}, and returns the time of its fastest run. Unlike a mean, that holds on a busy
     * machine. There are at least two runs, since the first fills the caches.
     */
    public static long fastestNanos(Runnable work, long nanos) {
        long fastest = Long.MAX_VALUE;
        for (long spent = 0, runs = 0; spent < nanos || runs < 2; runs++) {
            long elapsed = Math.max(nanosOf(work), 1);
            fastest = Math.min(fastest, elapsed);
            spent += elapsed;
        }
        return fastest;
    }

    /** Times a single run, for a caller that wants percentiles over runs. */
    public static long nanosOf(Runnable work) {
        long startNanos = System.nanoTime();
        work.run();
        return System.nanoTime() - startNanos;
    }
}
