package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.tools.experiment.Figure.Line;
import org.stcs.tools.experiment.Figure.Lines;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.experiment.Figure.Point;
import org.stcs.tools.experiment.Figure.Table;
import org.stcs.tools.timing.JobTimer;

/**
 * Measures time against N and against P, on one thread. Each size keeps its fastest run from several rounds over all
 * sizes, so that neither the JIT compiler's warm-up nor other work on the machine counts. Only one estimator is held at
 * a time, to save memory.
 */
final class Timing {
    private static final List<String> USUAL = List.of("turbo-cs", "stcs-fs", "stcs-ds", "amp-nnspl-dd");
    private static final List<Size> BY_ANTENNAS = IntStream.rangeClosed(6, 12)
            .mapToObj(power -> new Size(1 << power, 32))
            .toList();
    private static final List<Size> BY_SUBCARRIERS = IntStream.rangeClosed(4, 9)
            .mapToObj(power -> new Size(256, 1 << power))
            .toList();
    private static final List<Size> SIZES = Stream.concat(BY_ANTENNAS.stream(), BY_SUBCARRIERS.stream())
            .distinct()
            .toList();
    private static final int ITERATIONS = 10;
    private static final long BURST_NANOS = 10_000_000;

    private record Size(int antennas, int subcarriers) {
        /** {@code P N log2 N}. */
        double work() {
            return (double) subcarriers * antennas * Integer.numberOfTrailingZeros(antennas);
        }
    }

    private Timing() {}

    static Figure run(Request request, TrialRunner runner) {
        List<String> algorithms = request.algorithms(USUAL);
        int rounds = request.trials(8, 20);
        double[][] micros = measure(algorithms, rounds, request.seed(), runner);
        List<List<String>> rows = new ArrayList<>();
        List<List<String>> summary = new ArrayList<>();
        for (int i = 0; i < algorithms.size(); i++) {
            double[] own = micros[i];
            for (Size size : SIZES) {
                rows.add(List.of(
                        algorithms.get(i),
                        String.valueOf(size.antennas()),
                        String.valueOf(size.subcarriers()),
                        fixed(own[SIZES.indexOf(size)], 1),
                        fixed(1e3 * own[SIZES.indexOf(size)] / size.work(), 3)));
            }
            summary.add(List.of(algorithms.get(i), exponent(BY_ANTENNAS, own), exponent(BY_SUBCARRIERS, own)));
        }
        return new Figure(
                "The time of a cold block of " + ITERATIONS
                        + " iterations at M = 0.4 N, over its iterations: the best of " + rounds
                        + " rounds on one thread. An exponent of 1 means that it grows as P N log N.",
                2,
                List.of(panel(true, algorithms, micros), panel(false, algorithms, micros)),
                new Table(List.of("algorithm", "antennas", "subcarriers", "iteration_us", "ns_per_p_n_log2_n"), rows),
                new Table(List.of("exponent of P N log N", "N from 64 to 4096", "P from 16 to 512"), summary),
                0,
                0);
    }

    private static double[][] measure(List<String> algorithms, int rounds, long seed, TrialRunner runner) {
        double[][] micros = new double[algorithms.size()][SIZES.size()];
        Arrays.stream(micros).forEach(own -> Arrays.fill(own, Double.POSITIVE_INFINITY));
        for (int round = 0; round < rounds; round++) {
            for (int at = 0; at < SIZES.size(); at++) {
                Size size = SIZES.get(at);
                Link link = Link.seeded(size.antennas(), size.subcarriers(), (2 * size.antennas() + 4) / 5, seed);
                float[] observations = ChannelModels.URBAN_MACRO
                        .drops(link)
                        .create(Seeds.CHANNEL.random(seed, 0))
                        .next()
                        .observe(new Pilots(link), 0);
                for (int i = 0; i < algorithms.size(); i++) {
                    micros[i][at] = Math.min(micros[i][at], iterationMicros(algorithms.get(i), link, observations));
                }
            }
            runner.reportProgress((round + 1.0) / rounds);
        }
        return micros;
    }

    private static double iterationMicros(String algorithm, Link link, float[] observations) {
        ChannelEstimator estimator = new ChannelEstimator(
                link, Scheme.settings(algorithm).withTolerance(0).withMaxIterations(ITERATIONS));
        Estimate estimate = new Estimate(link);
        long nanos = JobTimer.fastestNanos(() -> estimator.estimate(0, observations, estimate), BURST_NANOS);
        return nanos / 1e3 / estimate.iterations();
    }

    private static Panel panel(boolean overAntennas, List<String> algorithms, double[][] micros) {
        List<Size> sizes = overAntennas ? BY_ANTENNAS : BY_SUBCARRIERS;
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < algorithms.size(); i++) {
            double[] own = micros[i];
            lines.add(new Line(
                    algorithms.get(i),
                    algorithms.get(i),
                    false,
                    sizes.stream()
                            .map(size -> new Point(
                                    overAntennas ? size.antennas() : size.subcarriers(), own[SIZES.indexOf(size)]))
                            .toList()));
        }
        lines.add(new Line(
                "P N log2 N ns",
                "",
                true,
                sizes.stream()
                        .map(size -> new Point(overAntennas ? size.antennas() : size.subcarriers(), size.work() / 1e3))
                        .toList()));
        return new Lines(
                overAntennas ? "P = 32" : "N = 256",
                overAntennas ? "antennas N" : "subcarriers P",
                "microseconds per iteration",
                true,
                lines);
    }

    /** Returns the least-squares slope of log time against log work. */
    private static String exponent(List<Size> sizes, double[] micros) {
        double centre = sizes.stream()
                .mapToDouble(size -> Math.log(size.work()))
                .average()
                .orElseThrow();
        double covariance = 0;
        double variance = 0;
        for (Size size : sizes) {
            double offset = Math.log(size.work()) - centre;
            covariance += offset * Math.log(micros[SIZES.indexOf(size)]);
            variance += offset * offset;
        }
        return fixed(covariance / variance, 2);
    }
}
