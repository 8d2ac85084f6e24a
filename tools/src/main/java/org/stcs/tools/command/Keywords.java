package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.simulation.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses the keywords of Python and Octave, which arrive as {@code --name=value}, with the commands' own options. All
 * three therefore have the same choices, defaults and messages. Bad usage is an {@link IllegalArgumentException}.
 */
public final class Keywords {
    private Keywords() {}

    public static EstimatorSettings settings(String algorithm, String... options) {
        EstimatorSettings named = EstimatorSettings.defaults().withAlgorithm(algorithm);
        // Without options the parser is not loaded, since that would delay the first result.
        return options.length == 0
                ? named
                : parse(new EstimationOptions(), options).settings(named);
    }

    /** {@code source} is what messages call the link. */
    public static Simulation simulation(Link link, Path source, String... options) throws BadInputException {
        SimulationOptions simulated = parse(new SimulationOptions(), options);
        simulated.check(false);
        SimulationOptions.checkLink(link, source);
        return simulated.ofModel(link);
    }

    public static Reading reading(Path capture, String... options) {
        return parse(
                new Reading(),
                Stream.concat(Stream.of(options), Stream.of("--", capture.toString()))
                        .toArray(String[]::new));
    }

    private static <T> T parse(T target, String[] options) {
        CommandLine line = new CommandLine(target).setExpandAtFiles(false);
        try {
            line.parseArgs(options);
        } catch (UnmatchedArgumentException unknown) {
            String word = unknown.getUnmatched().get(0).split("=", 2)[0];
            throw new IllegalArgumentException(
                    Typos.in(options, line.getCommandSpec()).orElse("unknown option '" + word + "'"), unknown);
        } catch (ParameterException wrong) {
            throw new IllegalArgumentException(wrong.getMessage(), wrong);
        }
        return target;
    }

    /** How to read a capture, and which of its slots. */
    @Command
    public static final class Reading {
        @Mixin
        private CaptureOptions input = new CaptureOptions();

        @Mixin
        private WireOptions wire = new WireOptions();

        @Mixin
        private SelectionOptions selection = new SelectionOptions();

        private Reading() {}

        public Capture open(@Nullable GivenLink link) throws IOException {
            return input.open(link == null ? input.readLink() : link, wire);
        }

        public Playback playback() {
            return selection.playback(Double.POSITIVE_INFINITY);
        }

        /** Gives the cause for a refusal when no block was read. */
        public String noBlocksMessage() {
            return selection.noBlocksMessage();
        }
    }
}
