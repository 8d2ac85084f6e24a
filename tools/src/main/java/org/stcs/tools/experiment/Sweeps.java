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
        Results.by(tallies, tally -> tally.contender().label())
                .forEach((label, own) -> panels.add(new Heat(new HeatPlot(
                        label + Results.divergence(own),
                        Axis.listing(
                                "training length M",
                                lengths.stream().map(Integer::doubleValue).toList()),
                        Axis.listing("SNR, dB", snrs),
                        Results.by(own, tally -> tally.scene().trainingLength()).values().stream()
                                .map(column -> column.stream()
                                        .mapToDouble(Tally::finalDb)
                                        .toArray())
                                .toArray(double[][]::new),
                        BEST_SHOWN_DB))));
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
        return againstTrainingLength(request, lab, scenarios, request.algorithms(ON_THE_SCM), "");
    }

    static Figure compare(Request request, Lab lab) throws IOException, InterruptedException {
        Channels channels = Objects.requireNonNull(request.compared());
        String link = channels.usersLink() ? " The link has " + channels.link() + "." : "";
        String motion = channels.speedKmh().isEmpty()
                ? ""
                : " The user moves at " + plain(channels.speedKmh().getAsDouble()) + " km/h in every slot. The NMSE is"
                        + " against the last slot's channel, after turning each estimate by the phase that fits best.";
        String refusals = request.refusals().stream()
                .map(reason -> " Left out: " + reason + ".")
                .collect(Collectors.joining());
        return againstTrainingLength(request, lab, List.of(channels), request.comparable(), link + motion + refusals);
    }

    private static Figure againstTrainingLength(
            Request request, Lab lab, List<Channels> sets, List<String> algorithms, String notes)
            throws IOException, InterruptedException {
        List<Scene> scenes = new ArrayList<>();
        for (Channels channels : sets) {
            for (double snr : request.snrsDb(List.of(10.0))) {
                lengths(channels, 2).forEach(length -> scenes.add(new Scene(channels, length, snr)));
            }
        }
        int trials = request.trials(Experiment.QUICK_TRIALS, Experiment.SCM_TRIALS);
        List<Tally> tallies = lab.measure(scenes, blind(algorithms), trials);
        List<Panel> panels = new ArrayList<>();
        Results.by(tallies, Sweeps::place)
                .forEach((title, own) -> panels.add(Results.againstTrainingLength(title, own)));
        return Results.figure(
                Results.setting(sets.get(0), trials) + BLIND + notes,
                Math.min(panels.size(), 2),
                panels,
                tallies,
                Results.summary(
                        tallies.stream()
                                .filter(tally -> hasTwentieths(tally, 4, 8, 16) || hasLinksLength(tally.scene()))
                                .toList(),
                        tally -> place(tally) + ", M = " + tally.scene().trainingLength()));
    }

    /** From {@code stride} twentieths of the longest training up to all of it, and a user's link's own length. */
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

    private static boolean hasLinksLength(Scene scene) {
        return scene.channels().usersLink()
                && scene.trainingLength() == scene.channels().link().trainingLength();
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
