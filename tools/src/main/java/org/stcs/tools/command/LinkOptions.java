package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.GivenLink;
import picocli.CommandLine.Option;

/** A link from a file or from options, whose defaults are the paper's setting. */
final class LinkOptions {
    static final int PAPER_ANTENNAS = 256;
    static final int PAPER_SUBCARRIERS = 32;
    private static final double PAPER_TRAINING_SHARE = 0.4;

    @Option(names = "--link", paramLabel = "FILE", description = "A link file, in place of the next five options.")
    private @Nullable Path file;

    @Option(names = "--antennas", paramLabel = "N", description = "Default: 256.")
    private @Nullable Integer antennas;

    @Option(names = "--subcarriers", paramLabel = "P", description = "Default: 32.")
    private @Nullable Integer subcarriers;

    @Option(names = "--training-length", paramLabel = "M", description = "Default: 0.4 N, rounded up.")
    private @Nullable Integer trainingLength;

    @Option(names = "--pilot-seed", paramLabel = "SEED", description = "Default: 1.")
    private @Nullable Long pilotSeed;

    @Option(names = "--hopping", arity = "0", description = "Draw new pilots for each block.")
    private @Nullable Boolean hopping;

    private @Nullable OfdmLayout ofdm;
    private List<Path> files = List.of();

    Link link(Subcommand command) throws BadInputException {
        if (file == null) {
            int size = requireNonNullElse(antennas, PAPER_ANTENNAS);
            return command.fromOptions(() -> Link.seeded(
                            size,
                            requireNonNullElse(subcarriers, PAPER_SUBCARRIERS),
                            requireNonNullElse(trainingLength, (int) Math.ceil(PAPER_TRAINING_SHARE * size)),
                            requireNonNullElse(pilotSeed, 1L))
                    .withPilotHopping(requireNonNullElse(hopping, false)));
        }
        if (Stream.of(antennas, subcarriers, trainingLength, pilotSeed, hopping).anyMatch(Objects::nonNull)) {
            throw command.badUsage("give the link either with --link or with options, not both");
        }
        GivenLink given = GivenLink.read(file);
        ofdm = given.ofdm();
        files = given.files();
        return given.link();
    }

    /** Returns the {@code ofdm} section of the file that {@link #link} has read. */
    Optional<OfdmLayout> ofdm() {
        return Optional.ofNullable(ofdm);
    }

    /** Lists the files that {@link #link} has read, with the link file first. */
    List<Path> files() {
        return files;
    }
}
