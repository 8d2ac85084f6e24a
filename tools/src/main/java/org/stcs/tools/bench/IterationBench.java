package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.stcs.estimator.Link;
import org.stcs.estimator.support.Structure;
import org.stcs.tools.timing.Job;
import org.stcs.tools.timing.JobTimer;
import org.stcs.tools.workload.Workload;

/**
 * Times one whole iteration. The peers are the scalar kernels, and the iteration's FFTs alone in JTransforms and in
 * FFTW.
 */
final class IterationBench {
    private static final Link LINK = Workload.PAPER_LINK;
    private static final Link LARGE = Link.seeded(1024, 80, 410, 1);
    private static final String FFTW = "iteration peer: FFTW FFTs";

    private IterationBench() {}

    static List<Figure> run(long nanos) {
        if (!Fftw.load()) {
            return measure(List.of(), nanos);
        }
        try (Fftw contiguous = new Fftw(LINK, false);
                Fftw interleaved = new Fftw(LINK, true)) {
            return measure(List.of(contiguous, interleaved), nanos);
        }
    }

    /** The faster of FFTW's two memory layouts counts. */
    private static List<Figure> measure(List<Job> fftw, long nanos) {
        List<Job> jobs = new ArrayList<>(List.of(
                Jobs.iterations(LINK, false, Structure.DELAY),
                Jobs.iterations(LARGE, false, Structure.DELAY),
                Jobs.iterations(LINK, true, Structure.DELAY),
                Jobs.jTransformsFfts(LINK)));
        int firstFftw = jobs.size();
        jobs.addAll(fftw);
        double[] micros = JobTimer.interleaved(jobs, nanos / 2).stream()
                .mapToDouble(JobTimer.Timed::micros)
                .toArray();
        double ours = micros[0] / Jobs.ITERATIONS;
        OptionalDouble fftwMicros = Arrays.stream(micros).skip(firstFftw).min();
        return List.of(
                Figure.ofMicros("iteration, 256 x 32", ours),
                Figure.ofMicros("iteration, 1024 x 80", micros[1] / Jobs.ITERATIONS)
                        .with("times_ours_per_n_p_log_n", micros[1] / work(LARGE) / (micros[0] / work(LINK))),
                peer("iteration peer: scalar", micros[2] / Jobs.ITERATIONS, ours),
                peer("iteration peer: JTransforms FFTs", micros[3], ours),
                fftwMicros.isPresent()
                        ? peer(FFTW, fftwMicros.getAsDouble(), ours)
                        : Figure.skipped(FFTW, Fftw.ABSENT));
    }

    private static Figure peer(String name, double micros, double ours) {
        return Figure.ofMicros(name, micros).with("times_ours", micros / ours);
    }

    private static double work(Link link) {
        return Math.log(link.antennas()) * link.antennas() * link.subcarriers();
    }
}
