package org.stcs.tools.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.Locale;
import org.stcs.tools.experiment.Channels;
import org.stcs.tools.experiment.TrainingPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description =
                "Find the training length that a target NMSE needs, by state evolution, and check it by simulation.",
        footer = "%nThe channel is scm-urban-macro unless --channel names another.%n"
                + "%nExample:%n  stcs plan --nmse -15 --snr 20 --channel cdl-c")
final class PlanCommand extends Subcommand {
    private static final double MAX_DB = 100;
    private static final int MAX_TRIALS = 1000;

    /** The channels are all held at once, in double precision. */
    private static final long MAX_VALUES = 1 << 24;

    @Option(names = "--nmse", paramLabel = "DB", required = true, description = "The target, below 0.")
    private double targetDb;

    @Option(names = "--snr", paramLabel = "DB", description = "Default: ${DEFAULT-VALUE}.")
    private double snrDb = 10;

    @Option(names = "--algorithm", paramLabel = "stcs-ds|stcs-fs|turbo-cs", description = "Default: ${DEFAULT-VALUE}.")
    private String algorithm = "stcs-ds";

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
        String name = fromOptions(() -> Choices.oneOf("--algorithm", algorithm, "stcs-ds", "stcs-fs", "turbo-cs"));
        if (!(targetDb < 0 && targetDb >= -MAX_DB)) {
            throw badUsage("--nmse must be from -100 to below 0");
        }
        checkRange("--snr", snrDb, -MAX_DB, MAX_DB);
        checkRange("--trials", trials, 1, MAX_TRIALS);
        Channels channels = channelOptions.channels(this, trials, seed, values -> {
            if (trials > MAX_VALUES / values) {
                throw badUsage("--trials must be at most " + MAX_VALUES / values + " for channels of this size");
            }
        });
        TrainingPlan plan = TrainingPlan.find(channels, name, targetDb, snrDb, trials, seed);
        out().println(json ? asJson(plan, channels) : asText(plan, channels));
    }

    private String asJson(TrainingPlan plan, Channels channels) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("reachable", plan.reachable())
                .put("training_length", plan.trainingLength())
                .put("antennas", channels.antennas())
                .put("predicted_nmse_db", plan.predictedNmseDb())
                .put("simulated_nmse_db", plan.simulatedNmseDb())
                .put("trials", trials)
                .put("diverged", plan.diverged())
                .toString();
    }

    private String asText(TrainingPlan plan, Channels channels) {
        String verdict = plan.reachable()
                ? "Training length " + plan.trainingLength() + ", for " + channels.antennas() + " antennas."
                : "Out of reach, even with a training length of " + plan.trainingLength() + ".";
        return String.format(
                Locale.ROOT,
                "%s%nThere state evolution predicts %.1f dB, and %d simulated trials give %.1f dB; %d diverged.",
                verdict,
                plan.predictedNmseDb(),
                trials,
                plan.simulatedNmseDb(),
                plan.diverged());
    }
}
