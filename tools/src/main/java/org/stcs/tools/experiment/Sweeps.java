package org.stcs.tools.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.tools.experiment.Figure.Heat;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.simulation.ChannelModels;

/** The experiments that score each algorithm's last estimate, over training lengths and SNRs. */
final class Sweeps {
    private static final List<String> ON_THE_GRID =
            List.of("omp", "dsamp", "lasso", "em-bg-amp", "turbo-cs", "amp-nnspl-fd", "stcs-fs", "stcs-ds");
    private static final List<String> ON_THE_SCM = List.of(
            "omp",
            "dsamp",
            "lasso",
            "em-bg-amp",
            "turbo-cs",
            "amp-nnspl-fd",
            "amp-nnspl-dd",
            "stcs-fs",
            "stcs-ds",
            "stcs-plus");
    private static final String BLIND = " Each algorithm learns its parameters and the noise from the block alone.";
    private static final double BEST_SHOWN_DB = -40;

    private Sweeps() {}

    static Figure grid(Request request, Lab lab) throws IOException, InterruptedException {
        Channels channels = request.channels(ChannelModels.MARKOV);
        int stride = request.full() ? 1 : 2;
        List<Double> snrs = request.snrsDb(IntStream.rangeClosed(0, 20 / stride)
                .mapToObj(i -> 2.0 * stride * i - 10)
                .toList());
        List<Integer> lengths = lengths(channels, stride);
        int trials = request.trials(4, 100);
        List<Scene> scenes = lengths.stream()
                .flatMap(length -> snrs.stream().map(snr -> new Scene(channels, length, snr)))
                .toList();
        List<Tally> tallies = lab.measure(scenes, blind(request.algorithms(ON_THE_GRID)), trials);
        List<Panel> panels = new ArrayList<>();
        Results.by(tallies, Tally::contender)
                .forEach((contender, own) -> panels.add(new Heat(
                        contender.label() + Results.divergence(own),
                        "training length M",
                        "SNR, dB",
                        lengths.stream().map(Integer::doubleValue).toList(),
                        snrs,
                        Results.by(own, tally -> tally.scene().trainingLength()).values().stream()
                                .map(column ->
                                        column.stream().map(Tally::finalDb).toList())
                                .toList(),
                        BEST_SHOWN_DB,
                        0)));
        List<Tally> chosen = tallies.stream()
                .filter(tally -> hasTwentieths(tally, 4, 8, 16))
                .filter(tally -> snrs.size() <= 3 || Math.abs(tally.scene().snrDb() - 20) == 10)
                .toList();
        return Results.figure(
                "NMSE in dB on the channel " + channels.label() + ". " + Results.setting(channels, trials) + BLIND,
                2,
                panels,
                tallies,
                Results.summary(chosen, tally -> "M = " + tally.scene().trainingLength() + ", " + tally.snr()));
    }

    static Figure scm(Request request, Lab lab) throws IOException, InterruptedException {
        List<Channels> scenarios = Stream.of(
                        ChannelModels.URBAN_MACRO, ChannelModels.SUBURBAN_MACRO, ChannelModels.URBAN_MICRO)
                .map(request::channels)
                .distinct()
                .toList();
        return againstTrainingLength(request, lab, scenarios, ON_THE_SCM);
    }

    static Figure compare(Request request, Lab lab) throws IOException, InterruptedException {
        return againstTrainingLength(
                request, lab, List.of(request.channels(ChannelModels.URBAN_MACRO)), EstimatorSettings.algorithms());
    }

    private static Figure againstTrainingLength(Request request, Lab lab, List<Channels> sets, List<String> usual)
            throws IOException, InterruptedException {
        List<Scene> scenes = new ArrayList<>();
        for (Channels channels : sets) {
            for (double snr : request.snrsDb(List.of(10.0))) {
                lengths(channels, 2).forEach(length -> scenes.add(new Scene(channels, length, snr)));
            }
        }
        int trials = request.trials(Experiment.QUICK_TRIALS, Experiment.SCM_TRIALS);
        List<Tally> tallies = lab.measure(scenes, blind(request.algorithms(usual)), trials);
        List<Panel> panels = new ArrayList<>();
        Results.by(tallies, Sweeps::place)
                .forEach((title, own) -> panels.add(Results.againstTrainingLength(title, own)));
        return Results.figure(
                Results.setting(sets.get(0), trials) + BLIND,
                Math.min(panels.size(), 2),
                panels,
                tallies,
                Results.summary(
                        tallies.stream()
                                .filter(tally -> hasTwentieths(tally, 4, 8, 16))
                                .toList(),
                        tally -> place(tally) + ", M = " + tally.scene().trainingLength()));
    }

    /** From {@code stride} twentieths of N up to N. */
    private static List<Integer> lengths(Channels channels, int stride) {
        return IntStream.rangeClosed(1, 20 / stride)
                .mapToObj(i -> channels.twentieths(i * stride))
                .distinct()
                .toList();
    }

    private static boolean hasTwentieths(Tally tally, int... counts) {
        return IntStream.of(counts)
                .anyMatch(count -> tally.scene().channels().twentieths(count)
                        == tally.scene().trainingLength());
    }

    private static List<Contender> blind(List<String> algorithms) {
        return algorithms.stream().map(Contender::blind).toList();
    }

    private static String place(Tally tally) {
        return tally.scene().channels().label() + ", " + tally.snr();
    }
}
