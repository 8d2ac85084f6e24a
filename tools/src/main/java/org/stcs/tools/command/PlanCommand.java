package org.stcs.tools.command;

import static org.stcs.tools.report.Numbers.fixed;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.stcs.tools.experiment.Channels;
import org.stcs.tools.experiment.TrainingPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = "Find the training length that a target NMSE needs, on a frozen channel or at a speed: by state"
                + " evolution where that holds, and otherwise by simulation.",
        footer = "%nThe channel is scm-urban-macro unless --channel names another.%n"
                + "%nExample:%n  stcs plan --nmse -15 --snr 20 --channel cdl-c")
final class PlanCommand extends Subcommand {
    private static final double MAX_DB = 100;
    private static final int MAX_TRIALS = 1000;

    /** This bounds the memory, since all channels are held at once in double precision. */
    private static final long MAX_VALUES = 1 << 24;

    @Option(names = "--nmse", paramLabel = "DB", required = true, description = "The target, below 0.")
    private double targetDb;

    @Option(names = "--snr", paramLabel = "DB", description = "Default: ${DEFAULT-VALUE}.")
    private double snrDb = 10;

    @Option(
            names = "--algorithm",
            paramLabel = "stcs-ds|stcs-plus|stcs-fs|turbo-cs",
            description = "Default: ${DEFAULT-VALUE}.")
    private String algorithm = "stcs-ds";

    @Option(
            names = "--speed-kmh",
            paramLabel = "KMH",
            description = "Plan for the 16th block of a user who moves in every slot. Default: one frozen block.")
    private @Nullable Double speedKmh;

    @Option(
            names = "--trials",
            paramLabel = "COUNT",
            description = "Channels to average over. Default: ${DEFAULT-VALUE}.")
    private int trials = 20;

    @Option(names = "--seed", paramLabel = "SEED", description = "Of channels, pilots and noise. Default: 1.")
    private long seed = 1;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private ChannelOptions channelOptions = new ChannelOptions();

    @Override
    void run() throws IOException {
        String name = fromOptions(
                () -> Choices.oneOf("--algorithm", algorithm, "stcs-ds", "stcs-plus", "stcs-fs", "turbo-cs"));
        if (!(targetDb < 0 && targetDb >= -MAX_DB)) {
            throw badUsage("--nmse must be from -100 to below 0");
        }
        checkRange("--snr", snrDb, -MAX_DB, MAX_DB);
        checkRange("--trials", trials, 1, MAX_TRIALS);
        Channels channels = channelOptions.channels(this, speed(), trials, seed, values -> {
            if (trials > MAX_VALUES / values) {
                throw badUsage("--trials must be at most " + MAX_VALUES / values + " for channels of this size");
            }
        });
        TrainingPlan plan = fromOptions(() -> TrainingPlan.find(channels, name, targetDb, snrDb, trials, seed));
        out().println(json ? asJson(plan, channels) : asText(plan, channels));
    }

    private OptionalDouble speed() {
        if (speedKmh == null) {
            return OptionalDouble.empty();
        }
        checkSpeed(speedKmh);
        if (!channelOptions.canMove(this)) {
            throw badUsage("--speed-kmh needs a model of rays; a file's channels and markov are frozen");
        }
        return OptionalDouble.of(speedKmh);
    }

    private String asJson(TrainingPlan plan, Channels channels) {
        OptionalDouble predicted = plan.predictedNmseDb();
        return JsonNodeFactory.instance
                .objectNode()
                .put("reachable", plan.reachable())
                .put("training_length", plan.trainingLength())
                .put("antennas", channels.antennas())
                .put("predicted_nmse_db", predicted.isPresent() ? Double.valueOf(predicted.getAsDouble()) : null)
                .put("simulated_nmse_db", plan.simulatedNmseDb())
                .put("trials", trials)
                .put("diverged", plan.diverged())
                .put("method", predicted.isPresent() ? "state_evolution" : "simulation")
                .toString();
    }

    private String asText(TrainingPlan plan, Channels channels) {
        String verdict = plan.reachable()
                ? "Training length " + plan.trainingLength() + ", for " + channels.antennas() + " antennas."
                : (speedKmh == null
                                ? "Out of reach, even with a training length of "
                                : "Out of reach; the best length tried is ")
                        + plan.trainingLength() + ".";
        String method = plan.predictedNmseDb().isPresent()
                ? "There state evolution predicts "
                        + fixed(plan.predictedNmseDb().getAsDouble(), 1) + " dB, and"
                : "State evolution does not hold here, so the estimator itself was run. There";
        return String.format(
                Locale.ROOT,
                "%s%n%s %d simulated trials give %.1f dB; %d diverged.",
                verdict,
                method,
                trials,
                plan.simulatedNmseDb(),
                plan.diverged());
    }
}
