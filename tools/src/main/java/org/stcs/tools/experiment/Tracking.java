package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.plain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.tools.experiment.Figure.Panel;

/** The experiments that follow a moving user for several blocks, and score the last. */
final class Tracking {
    private static final List<String> ALGORITHMS = List.of("stcs-ds", "stcs-plus");
    private static final List<Double> SPEEDS_KMH = List.of(0.0, 3.0, 10.0, 30.0, 60.0, 120.0);
    private static final int QUICK_TRIALS = 4;

    /** Training lengths as shares of N. For 256 antennas they run from 2 to 103. */
    private static final List<Double> SHARES = List.of(0.007, 0.015, 0.03, 0.054, 0.1, 0.199, 0.4);

    /**
     * Pilots that differ by subcarrier run only this many of those lengths. Longer training is not needed with them,
     * and is slow.
     */
    private static final int LENGTHS_BY_SUBCARRIER = 5;

    private static final List<String> DESIGNS = List.of("dft-rp", "2-bit", "cdm-4", "dft-beams");

    private Tracking() {}

    static Figure speed(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = request.channels(ChannelModels.URBAN_MACRO);
        List<Scenario> scenarios = new ArrayList<>();
        for (double snr : request.snrsDb(List.of(10.0))) {
            SPEEDS_KMH.forEach(speed -> scenarios.add(
                    Scenario.tracked(channels.at(OptionalDouble.of(speed)), channels.twentieths(8), snr)));
        }
        List<PointResult> results = measure(request, runner, scenarios);
        List<Panel> panels = new ArrayList<>();
        Results.by(results, result -> "M = " + result.scenario().trainingLength() + ", " + result.snr())
                .forEach((title, own) -> panels.add(Results.againstSpeed(title, own)));
        return Results.figure(
                caption(request, channels, ""),
                Math.min(panels.size(), 2),
                panels,
                results,
                Results.summary(results, result -> plain(result.scenario().speedKmh()) + " km/h, " + result.snr()));
    }

    static Figure designs(Request request, TrialRunner runner) throws IOException, InterruptedException {
        Channels channels = request.channels(ChannelModels.URBAN_MACRO).at(OptionalDouble.of(request.speedKmh()));
        List<Scenario> scenarios = new ArrayList<>();
        for (double snr : request.snrsDb(List.of(10.0))) {
            for (String design : DESIGNS) {
                scenarios.addAll(scenarios(channels, design, false, snr, request.seed()));
                scenarios.addAll(scenarios(channels, design, true, snr, request.seed()));
            }
        }
        List<PointResult> results = measure(request, runner, scenarios);
        List<Panel> panels = new ArrayList<>();
        Results.by(results, Tracking::design)
                .forEach((title, own) -> panels.add(Results.againstTrainingLength(title, own)));
        int shown = length(channels, 3);
        return Results.figure(
                caption(request, channels, " The user moves at " + plain(request.speedKmh()) + " km/h."),
                2,
                panels,
                results,
                Results.summary(
                        results.stream()
                                .filter(result -> result.scenario().trainingLength() == shown)
                                .toList(),
                        result -> design(result) + ", M = " + shown));
    }

    private static List<Scenario> scenarios(
            Channels channels, String design, boolean bySubcarrier, double snr, long seed) {
        Link link = Link.designed(design, channels.antennas(), channels.subcarriers(), 1, seed)
                .withPilotHopping(design.equals(DESIGNS.get(0)))
                .withPilotsPerSubcarrier(bySubcarrier);
        Channels sounded = channels.through(link).withLinksPilots();
        return IntStream.range(0, bySubcarrier ? LENGTHS_BY_SUBCARRIER : SHARES.size())
                .map(index -> length(channels, index))
                .distinct()
                .filter(sounded::takesTraining)
                .mapToObj(length -> Scenario.tracked(sounded, length, snr))
                .toList();
    }

    private static int length(Channels channels, int index) {
        return (int) Math.ceil(SHARES.get(index) * channels.antennas());
    }

    private static String design(PointResult result) {
        return result.scenario().pilots() + ", " + result.snr();
    }

    private static List<PointResult> measure(Request request, TrialRunner runner, List<Scenario> scenarios)
            throws IOException, InterruptedException {
        List<Scheme> schemes =
                request.algorithms(ALGORITHMS).stream().map(Scheme::blind).toList();
        return runner.measure(scenarios, schemes, trials(request));
    }

    private static int trials(Request request) {
        return request.trials(QUICK_TRIALS, Experiment.SCM_TRIALS);
    }

    private static String caption(Request request, Channels channels, String speed) {
        return "Aligned NMSE on the channel " + channels.label() + ", at the last slot of a user's "
                + Scenario.TRACKED_BLOCKS + "th block." + speed + " " + Results.setting(channels, trials(request));
    }
}
