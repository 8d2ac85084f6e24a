package org.stcs.tools.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stcs.tools.timing.JobTimer;
import org.stcs.tools.timing.Times;
import org.stcs.tools.workload.Workload;

/**
 * Measures F, the time of one iteration's two batched FFTs in FFTW. Times in units of F can be compared between
 * machines. A machine's speed drifts, so F is sampled between the passes of the benchmark itself.
 */
final class FftUnit implements AutoCloseable {
    private static final int RUNS_PER_SAMPLE = 200;

    /** This is empty if FFTW is not installed. */
    private final List<Fftw> layouts = Fftw.load()
            ? List.of(new Fftw(Workload.PAPER_LINK, false), new Fftw(Workload.PAPER_LINK, true))
            : List.of();

    private final List<Double> samples = new ArrayList<>();

    /** Call it while no other thread works. The faster of FFTW's two memory layouts counts. */
    void sample() {
        layouts.stream().mapToDouble(FftUnit::medianMicros).min().ifPresent(samples::add);
    }

    /** The median is used because a mean would include any time that the thread had no core. */
    private static double medianMicros(Fftw layout) {
        return Times.median(
                DoubleStream.generate(() -> JobTimer.nanosOf(layout::run) / 1e3).limit(RUNS_PER_SAMPLE));
    }

    /**
     * Adds each time in units of F, and a line for F itself. The samples so far are then discarded.
     *
     * @param group what that line is the peer of
     */
    List<Figure> express(String group, List<Figure> figures) {
        String name = group + " peer: FFTW FFTs";
        if (samples.isEmpty()) {
            return Stream.concat(figures.stream(), Stream.of(Figure.skipped(name, Fftw.ABSENT)))
                    .toList();
        }
        double micros = Times.median(samples.stream().mapToDouble(sample -> sample));
        samples.clear();
        return Stream.concat(
                        figures.stream().map(figure -> figure.inUnitsOf(micros)),
                        Stream.of(Figure.ofMicros(name, micros)))
                .toList();
    }

    @Override
    public void close() {
        layouts.forEach(Fftw::close);
    }
}
