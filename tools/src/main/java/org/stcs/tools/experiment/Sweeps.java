package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.plain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.tools.experiment.Figure.Heat;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.plot.Axis;
import org.stcs.tools.plot.HeatPlot;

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
    private static final String BLIND =
            " Each of our algorithms learns its parameters and the noise from the block alone.";
    private static final int BEST_SHOWN_DB = -40;

    private Sweeps() {}

    static Figure grid(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = request.channels(ChannelModels.MARKOV);
        int stride = request.full() ? 1 : 2;
        List<Double> snrs = request.snrsDb(IntStream.rangeClosed(0, 20 / stride)
                .mapToObj(i -> 2.0 * stride * i - 10)
                .toList());
        List<Integer> lengths = lengths(channels, stride);
        int trials = request.trials(4, 100);
        List<Scenario> scenarios = lengths.stream()
                .flatMap(length -> snrs.stream().map(snr -> new Scenario(channels, length, snr)))
                .toList();
        List<PointResult> results = runner.measure(scenarios, blind(request.algorithms(ON_THE_GRID)), trials);
        List<Panel> panels = new ArrayList<>();
        Results.by(results, result -> result.scheme().label())
                .forEach((label, own) -> panels.add(new Heat(new HeatPlot(
                        label + Results.divergence(own),
                        Axis.listing(
                                "training length M",
                                lengths.stream().map(Integer::doubleValue).toList()),
                        Axis.listing("SNR, dB", snrs),
                        Results.by(own, result -> result.scenario().trainingLength()).values().stream()
                                .map(column -> column.stream()
                                        .mapToDouble(PointResult::finalDb)
                                        .toArray())
                                .toArray(double[][]::new),
                        BEST_SHOWN_DB))));
        List<PointResult> chosen = results.stream()
                .filter(result -> hasTwentieths(result, 4, 8, 16))
                .filter(result -> snrs.size() <= 3 || Math.abs(result.scenario().snrDb() - 20) == 10)
                .toList();
        return Results.figure(
                "NMSE in dB on the channel " + channels.label() + ". " + Results.setting(channels, trials) + BLIND,
                2,
                panels,
                results,
                Results.summary(chosen, result -> "M = " + result.scenario().trainingLength() + ", " + result.snr()));
    }

    static Figure scm(Request request, TrialRunner runner) throws IOException, InterruptedException {
        List<Channels> channelSets = Stream.of(
                        ChannelModels.URBAN_MACRO, ChannelModels.SUBURBAN_MACRO, ChannelModels.URBAN_MICRO)
                .map(request::channels)
                .distinct()
                .toList();
        return againstTrainingLength(request, runner, channelSets, request.algorithms(ON_THE_SCM), "");
    }

    static Figure compare(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = Objects.requireNonNull(request.compared());
        String link = channels.usersLink() ? " The link has " + channels.link() + "." : "";
        String motion = channels.speedKmh().isEmpty()
                ? ""
                : " The user moves at " + plain(channels.speedKmh().getAsDouble()) + " km/h in every slot. The NMSE is"
                        + " against the last slot's channel, after turning each estimate by the phase that fits best.";
        String refusals = request.refusals().stream()
                .map(reason -> " Left out: " + reason + ".")
                .collect(Collectors.joining());
        return againstTrainingLength(
                request, runner, List.of(channels), request.comparable(), link + motion + refusals);
    }

    private static Figure againstTrainingLength(
            Request request, TrialRunner runner, List<Channels> sets, List<String> algorithms, String notes)
            throws IOException, InterruptedException {
        List<Scenario> scenarios = new ArrayList<>();
        for (Channels channels : sets) {
            for (double snr : request.snrsDb(List.of(10.0))) {
                lengths(channels, 2).forEach(length -> scenarios.add(new Scenario(channels, length, snr)));
            }
        }
        int trials = request.trials(Experiment.QUICK_TRIALS, Experiment.SCM_TRIALS);
        List<PointResult> results = runner.measure(scenarios, blind(algorithms), trials);
        List<Panel> panels = new ArrayList<>();
        Results.by(results, Sweeps::place)
                .forEach((title, own) -> panels.add(Results.againstTrainingLength(title, own)));
        return Results.figure(
                Results.setting(sets.get(0), trials) + BLIND + notes,
                Math.min(panels.size(), 2),
                panels,
                results,
                Results.summary(
                        results.stream()
                                .filter(result -> hasTwentieths(result, 4, 8, 16) || hasLinksLength(result.scenario()))
                                .toList(),
                        result -> place(result) + ", M = " + result.scenario().trainingLength()));
    }

    /**
     * Lists the training lengths in steps of {@code stride} twentieths of the longest, and the length of a user's link.
     */
    private static List<Integer> lengths(Channels channels, int stride) {
        return IntStream.concat(
                        IntStream.rangeClosed(1, 20 / stride).map(i -> channels.twentieths(i * stride)),
                        channels.usersLink() ? IntStream.of(channels.link().trainingLength()) : IntStream.empty())
                .distinct()
                .sorted()
                .filter(channels::takesTraining)
                .boxed()
                .toList();
    }

    private static boolean hasLinksLength(Scenario scenario) {
        return scenario.channels().usersLink()
                && scenario.trainingLength() == scenario.channels().link().trainingLength();
    }

    private static boolean hasTwentieths(PointResult result, int... counts) {
        return IntStream.of(counts)
                .anyMatch(count -> result.scenario().channels().twentieths(count)
                        == result.scenario().trainingLength());
    }

    private static List<Scheme> blind(List<String> algorithms) {
        return algorithms.stream().map(Scheme::blind).toList();
    }

    private static String place(PointResult result) {
        return result.scenario().channels().label() + ", " + result.snr();
    }
}
