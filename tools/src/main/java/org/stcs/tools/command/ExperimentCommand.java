package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.tools.experiment.Channels;
import org.stcs.tools.experiment.Experiment;
import org.stcs.tools.experiment.ExperimentRunner;
import org.stcs.tools.experiment.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "experiment",
        description = "Reproduce the paper's figures, or compare the algorithms with yours and on your channels.",
        footer = "%nExamples:%n  stcs experiment%n  stcs experiment grid scm --preset full%n"
                + "  stcs experiment --channel captures/walk.truth.npy --snr 10,20")
final class ExperimentCommand extends Subcommand {
    private static final int MAX_TRIALS = 10_000;
    private static final int MAX_THREADS = 1024;
    private static final int MAX_SNRS = 41;
    private static final double MAX_SNR_DB = 100;
    private static final double USUAL_SPEED_KMH = 3;

    @Parameters(
            paramLabel = "EXPERIMENT",
            description = "channels, pilots, evolution, grid, scm, convergence, timing, compare, speed or designs."
                    + " Default: the paper's, which are the first seven; with --channel, --link, --export or"
                    + " --estimates, just compare.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--preset",
            paramLabel = "quick|full",
            description = "A first look (the default), or the paper's trial counts.")
    private String preset = "quick";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Default: ${DEFAULT-VALUE}. Trials stored there are not run again.")
    private Path folder = Path.of("experiments");

    @Option(
            names = {"--algorithms", "--algorithm"},
            paramLabel = "NAME",
            split = ",",
            description = "Default: those of the paper's figure.")
    private List<String> algorithms = new ArrayList<>();

    @Option(names = "--snr", paramLabel = "DB", split = ",", description = "Default: those of the paper's figure.")
    private List<Double> snrsDb = new ArrayList<>();

    @Option(
            names = "--speed-kmh",
            paramLabel = "KMH",
            description = "Of the user in compare and designs, whose channel moves in every slot. Default: 3.")
    private @Nullable Double speedKmh;

    @Option(names = "--frozen", description = "Hold the channel still in compare, as the other experiments do.")
    private boolean frozen;

    @Option(names = "--trials", paramLabel = "COUNT", description = "At each point, in place of the preset's.")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "SEED", description = "Of channels, pilots and noise. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "COUNT",
            description = "Default: one for each core. It changes no result.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private ChannelOptions channelOptions = new ChannelOptions();

    @Mixin
    private OwnEstimatorOptions own = new OwnEstimatorOptions();

    @Override
    void run() throws IOException, InterruptedException {
        List<Experiment> experiments = experiments();
        boolean full = fromOptions(() -> Choices.oneOf("--preset", preset, "quick", "full"))
                .equals("full");
        List<String> known = fromOptions(() -> algorithms.stream()
                .map(name -> EstimatorSettings.defaults().withAlgorithm(name).algorithm())
                .distinct()
                .toList());
        checkNumbers();
        Request request = request(experiments, full, known);
        if (request.comparable().isEmpty()) {
            throw badUsage(request.refusals().get(0));
        }
        request.refusals().forEach(reason -> log("left out: " + reason));
        Path report = new ExperimentRunner(
                        folder, channelOptions.channelFiles(), channelOptions.files(), err(), this::log)
                .run(experiments, request, threads);
        out().println("The report is " + report);
    }

    private Request request(List<Experiment> experiments, boolean full, List<String> known) throws IOException {
        OptionalInt count = trials == null ? OptionalInt.empty() : OptionalInt.of(trials);
        int drawn = count.orElse(full ? Experiment.SCM_TRIALS : Experiment.QUICK_TRIALS);
        boolean compares = experiments.contains(Experiment.COMPARE);
        OptionalDouble speed = speed(compares, experiments.contains(Experiment.DESIGNS));
        Channels channels = channelOptions.given() || compares
                ? channelOptions.channels(this, speed, drawn, seed, anySize -> {})
                : null;
        Link size = channelOptions.size(this);
        List<Double> rising =
                snrsDb.stream().map(snr -> snr + 0.0).sorted().distinct().toList();
        return new Request(
                full,
                count,
                known,
                rising,
                channelOptions.given() && channels != null ? channels.at(OptionalDouble.empty()) : null,
                compares ? channels : null,
                Objects.requireNonNullElse(speedKmh, USUAL_SPEED_KMH),
                size.antennas(),
                size.subcarriers(),
                seed,
                own.export(this, channelOptions.files()),
                own.estimates(this));
    }

    /** Returns the user's speed in the experiment "compare", or nothing if the channel is frozen. */
    private OptionalDouble speed(boolean compares, boolean comparesDesigns) {
        double speed = Objects.requireNonNullElse(speedKmh, USUAL_SPEED_KMH);
        checkSpeed(speed);
        if (compares && !frozen && channelOptions.canMove(this)) {
            return OptionalDouble.of(speed);
        }
        if (speedKmh != null && !comparesDesigns) {
            throw badUsage("--speed-kmh is for compare on a model of rays, without --frozen, and for designs");
        }
        return OptionalDouble.empty();
    }

    private List<Experiment> experiments() {
        if (names.isEmpty()) {
            return channelOptions.given() || channelOptions.linkGiven() || own.given()
                    ? List.of(Experiment.COMPARE)
                    : Experiment.ofThePaper();
        }
        List<Experiment> named = fromOptions(
                () -> names.stream().map(Experiment::named).distinct().toList());
        named.forEach(this::checkOptionsOf);
        if (own.given() && !named.stream().allMatch(Experiment::sweepsNmse)) {
            throw badUsage("--export and --estimates are for the experiments grid, scm, compare, speed and designs");
        }
        if (!algorithms.isEmpty() && named.stream().noneMatch(Experiment::takesAlgorithms)) {
            throw badUsage("--algorithms does not apply to the experiment "
                    + named.get(0).label());
        }
        return named;
    }

    private void checkOptionsOf(Experiment experiment) {
        if (channelOptions.given() && !experiment.takesChannels()) {
            throw badUsage("--channel does not apply to the experiment " + experiment.label());
        }
        if (channelOptions.linkGiven() && experiment != Experiment.COMPARE) {
            throw badUsage("--link is for the experiment compare, and not for " + experiment.label());
        }
        if (experiment.tracks() && (frozen || !channelOptions.canMove(this))) {
            throw badUsage("the experiment " + experiment.label() + " needs a model of rays, and no --frozen");
        }
        for (String algorithm : algorithms) {
            Optional<String> refusal = experiment.refusal(algorithm);
            if (refusal.isPresent()) {
                throw badUsage("in the experiment " + experiment.label() + ", " + refusal.get());
            }
        }
    }

    private void checkNumbers() {
        if (trials != null) {
            checkRange("--trials", trials, 1, MAX_TRIALS);
        }
        checkRange("--threads", threads, 1, MAX_THREADS);
        if (snrsDb.size() > MAX_SNRS || !snrsDb.stream().allMatch(snr -> Math.abs(snr) <= MAX_SNR_DB)) {
            throw badUsage("--snr takes up to " + MAX_SNRS + " values from -100 to 100");
        }
    }
}
