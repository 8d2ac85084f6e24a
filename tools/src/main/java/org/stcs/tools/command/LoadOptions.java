package org.stcs.tools.command;

import static org.stcs.tools.command.Ranges.within;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.tools.profile.Plan;
import org.stcs.tools.profile.Stage;
import picocli.CommandLine.Option;

/** The options that say what load a profile puts on the pipeline. */
final class LoadOptions {
    private static final double MAX_SECONDS = 3600;
    private static final double MAX_STALL_MILLIS = 5000;
    private static final Pattern STALL = Pattern.compile("([^:]*):([0-9]+(?:\\.[0-9]+)?)");

    @Option(names = "--seconds", paramLabel = "S", description = "How long to measure. Default: 5.")
    private double seconds = 5;

    @Option(names = "--warm-up", paramLabel = "S", description = "How long to run before that. Default: 3.")
    private double warmUpSeconds = 3;

    @Option(names = "--speed", paramLabel = "SLOTS_PER_SECOND", description = "Of each stream. Default: 14000.")
    private double slotsPerSecond = 14_000;

    @Option(names = "--streams", paramLabel = "COUNT", description = "Default: one for each user of the capture, or 1.")
    private @Nullable Integer streams;

    @Option(names = "--loopback", description = "Send the slots through a UDP socket, instead of in process.")
    private boolean loopback;

    @Option(
            names = "--deadline",
            paramLabel = "US",
            description = "From a block's last slot being due to its publication. Default: one block's time.")
    private @Nullable Double deadlineMicros;

    @Option(
            names = "--stall",
            paramLabel = "STAGE:MS",
            description = "Pause one stage once, on purpose, as in ring:20.")
    private @Nullable String stall;

    Plan plan(Link link, int usualStreams) {
        double rate = within("--speed", slotsPerSecond, Plan.MIN_SLOTS_PER_SECOND, Plan.MAX_SLOTS_PER_SECOND);
        double deadline = deadlineMicros == null
                ? 1e6 * link.trainingLength() / rate
                : within("--deadline", deadlineMicros, 1, 1e6 * MAX_SECONDS);
        Plan plan = new Plan(
                rate,
                (int) within(
                        "--streams",
                        Objects.requireNonNullElse(streams, Math.min(usualStreams, Plan.MAX_STREAMS)),
                        1,
                        Plan.MAX_STREAMS),
                within("--seconds", seconds, 0.001, MAX_SECONDS),
                within("--warm-up", warmUpSeconds, 0, MAX_SECONDS),
                Math.round(1e3 * deadline),
                loopback,
                stall == null ? null : stall(stall));
        if (!plan.fits(link)) {
            throw new IllegalArgumentException(
                    "a profile holds the times of two million blocks; lower --seconds, --speed or --streams");
        }
        return plan;
    }

    private static Plan.Stall stall(String text) {
        Matcher parts = STALL.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("--stall must be STAGE:MS, as in ring:20, but is '" + text + "'");
        }
        String stage = Choices.oneOf(
                "the stage of --stall",
                parts.group(1),
                Stream.of(Stage.values()).map(Stage::text).toArray(String[]::new));
        double millis =
                within("the milliseconds of --stall", Double.parseDouble(parts.group(2)), 0.001, MAX_STALL_MILLIS);
        return new Plan.Stall(Stage.valueOf(stage.toUpperCase(Locale.ROOT)), Math.round(1e6 * millis));
    }
}
