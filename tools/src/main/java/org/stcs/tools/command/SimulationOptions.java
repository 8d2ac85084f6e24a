package org.stcs.tools.command;

import static org.stcs.tools.report.Numbers.plain;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.simulation.Simulation;
import picocli.CommandLine.Option;

/** The options that describe a simulated trace. Each method throws {@link IllegalArgumentException} for bad usage. */
final class SimulationOptions {
    private static final double MAX_SNR_DB = 300;
    private static final int MAX_USERS = 1024;

    @Option(
            names = "--channel",
            paramLabel = "MODEL",
            description = "multipath (the default), markov (the paper's prior), scm-urban-macro, scm-suburban-macro,"
                    + " scm-urban-micro, or cdl-a to cdl-e. cdl-c:100 sets the delay spread in ns.")
    private String channel = "multipath";

    @Option(names = "--drops", description = "A new user in a new place for each block, which is frozen.")
    private boolean drops;

    @Option(
            names = "--frozen",
            description = "Hold the channel still during each block. Without it, the channel moves in every slot.")
    private boolean frozen;

    @Option(names = "--drift", description = "Let the paths change direction and delay, and fade, as the user travels.")
    private boolean drift;

    @Option(
            names = "--users",
            paramLabel = "COUNT",
            description = "Each with a channel and a stream of its own. Default: 1.")
    int users = 1;

    @Option(names = "--blocks", paramLabel = "COUNT", description = "Default: ${DEFAULT-VALUE}.")
    int blocks = 20;

    @Option(names = "--snr", paramLabel = "DB", description = "Default: ${DEFAULT-VALUE}.")
    private double snrDb = 10;

    @Option(names = "--speed-kmh", paramLabel = "KMH", description = "Of the moving user. Default: ${DEFAULT-VALUE}.")
    private double speedKmh = 3;

    @Option(names = "--seed", paramLabel = "SEED", description = "Of the channel and the noise. Default: 1.")
    private long seed = 1;

    void check(boolean channelsFromFile) {
        model();
        if (drift && (drops || channelsFromFile)) {
            throw new IllegalArgumentException(
                    "--drift needs a user who travels, so neither --drops nor --channel-file");
        }
        Ranges.within("--blocks", blocks, 1, Integer.MAX_VALUE);
        Ranges.within("--snr", snrDb, -MAX_SNR_DB, MAX_SNR_DB);
        Ranges.within("--speed-kmh", speedKmh, 0, Subcommand.MAX_SPEED_KMH);
        Ranges.within("--users", users, 1, MAX_USERS);
    }

    /** The refusal names {@code source} as the link's file. */
    static void checkLink(Link link, Path source) throws BadInputException {
        if (link.slotOffset() != 0) {
            throw new BadInputException(
                    source, "has slot_offset, but a simulated trace starts at slot 0; leave the key out");
        }
    }

    private ChannelModels model() {
        return drift ? ChannelModels.named(channel).drifting() : ChannelModels.named(channel);
    }

    /**
     * Motion within a block needs a slot rate and a subcarrier spacing, so the simulation adds them if the link lacks
     * them.
     */
    Simulation ofModel(Link given) {
        ChannelModels model = model();
        if (drops || !model.moves()) {
            return of(given, Collections.nCopies(users, model.drops(given)));
        }
        if (frozen) {
            return of(given, Collections.nCopies(users, model.frozen(given, speedKmh)));
        }
        Link link = LinkUnits.stated(given);
        return of(link, Collections.nCopies(users, model.moving(link, speedKmh)));
    }

    Simulation of(Link link, List<ChannelModel.Factory> models) {
        return new Simulation(link, models, blocks, snrDb, seed);
    }

    String modelText() {
        ChannelModels model = model();
        if (!model.moves()) {
            return "Markov channel";
        }
        if (drops) {
            return model.label() + " channel in independent drops";
        }
        return model.label() + " channel at " + plain(speedKmh) + " km/h" + (drift ? " with drifting paths" : "")
                + (frozen ? "" : ", moving in every slot");
    }

    String description(String channels) {
        return "Simulated: " + channels + (users == 1 ? "" : ", " + users + " users") + ", " + blocks + " blocks, SNR "
                + plain(snrDb) + " dB, seed " + seed;
    }
}
