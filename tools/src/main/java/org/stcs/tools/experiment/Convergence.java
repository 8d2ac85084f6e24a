package org.stcs.tools.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.solver.MarkovPrior;
import org.stcs.estimator.solver.Variant;
import org.stcs.tools.experiment.Figure.Panel;

/** The experiments that score every iteration. */
final class Convergence {
    private static final List<String> TURBO = List.of("turbo-cs", "stcs-fs", "stcs-ds");
    private static final List<String> STRUCTURED = List.of("amp-nnspl-fd", "amp-nnspl-dd", "stcs-fs", "stcs-ds");
    private static final int ITERATIONS = 30;
    private static final int MARKOV_TRIALS = 1000;
    private static final String AS_PRINTED = "printed form with known parameters";
    private static final String BLIND = "blind by iteration";

    private Convergence() {}

    static Figure pilots(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = markov(request);
        List<Scenario> scenarios = request.snrsDb(List.of(30.0)).stream()
                .flatMap(snr -> Stream.of(true, false)
                        .map(permuted -> new Scenario(channels, channels.twentieths(8), snr, permuted)))
                .toList();
        List<Scheme> schemes = new ArrayList<>();
        TURBO.forEach(
                algorithm -> schemes.add(Scheme.perIteration(algorithm, AS_PRINTED, known(channels), ITERATIONS)));
        TURBO.forEach(algorithm -> schemes.add(Scheme.perIteration(algorithm, BLIND, Variant.USUAL, ITERATIONS)));
        int trials = request.trials(2 * Experiment.QUICK_TRIALS, MARKOV_TRIALS);
        return figure(
                "The Markov channel at M = " + channels.twentieths(8) + ". " + Results.setting(channels, trials)
                        + " As printed, an algorithm is told the prior and the noise; as shipped, it learns them.",
                runner.measure(scenarios, schemes, trials),
                result -> result.scenario().pilots() + ", " + result.snr() + ", "
                        + (result.scheme().method().equals(BLIND) ? "as shipped" : "as printed"));
    }

    static Figure evolution(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = markov(request);
        List<Scenario> scenarios = request.snrsDb(List.of(10.0, 30.0)).stream()
                .map(snr -> new Scenario(channels, channels.twentieths(8), snr))
                .toList();
        List<Scheme> schemes = new ArrayList<>();
        for (String algorithm : TURBO) {
            schemes.add(Scheme.perIteration(algorithm, AS_PRINTED, known(channels), ITERATIONS));
            schemes.add(Scheme.predicted(algorithm, AS_PRINTED, known(channels), ITERATIONS));
        }
        schemes.add(Scheme.knownSupport(ITERATIONS));
        int trials = request.trials(2 * Experiment.QUICK_TRIALS, MARKOV_TRIALS);
        return figure(
                "The Markov channel at M = " + channels.twentieths(8) + ". " + Results.setting(channels, trials)
                        + " The algorithms are as printed, and are told the prior and the noise.",
                runner.measure(scenarios, schemes, trials),
                PointResult::snr);
    }

    static Figure speed(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = request.channels(ChannelModels.URBAN_MACRO);
        List<Scenario> scenarios = request.snrsDb(List.of(10.0)).stream()
                .flatMap(snr ->
                        Stream.of(8, 12, 16).map(count -> new Scenario(channels, channels.twentieths(count), snr)))
                .toList();
        List<Scheme> schemes = request.algorithms(STRUCTURED).stream()
                .map(algorithm -> Scheme.perIteration(algorithm, BLIND, Variant.USUAL, ITERATIONS))
                .toList();
        int trials = request.trials(Experiment.QUICK_TRIALS, Experiment.SCM_TRIALS);
        return figure(
                "The channel " + channels.label() + ". " + Results.setting(channels, trials)
                        + " Each algorithm learns its parameters and the noise from the block alone.",
                runner.measure(scenarios, schemes, trials),
                result -> "M = " + result.scenario().trainingLength() + ", " + result.snr());
    }

    private static Figure figure(String caption, List<PointResult> results, Function<PointResult, String> panelOf) {
        List<Panel> panels = new ArrayList<>();
        Results.by(results, panelOf).forEach((title, own) -> panels.add(Results.againstIteration(title, own)));
        return Results.figure(
                caption + " The table is after " + ITERATIONS + " iterations.",
                Math.min(panels.size(), 2),
                panels,
                results,
                Results.summary(results, panelOf));
    }

    /** Only the Markov channel has a known prior, so {@code --channel} does not apply. */
    private static Channels markov(Request request) {
        return Channels.of(ChannelModels.MARKOV, request.antennas(), request.subcarriers(), request.seed());
    }

    private static Variant known(Channels markov) {
        MarkovPrior prior = ChannelModels.markovPrior(markov.subcarriers());
        return Variant.USUAL.withPrintedForm(true).withKnownNoise(true).withPrior(prior);
    }
}
