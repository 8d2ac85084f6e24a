package org.stcs.tools.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.precoding.Precoder;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.tools.run.PrecodingSettings;
import picocli.CommandLine.Option;

/** The options that choose a precoder, and say where its weights go. */
final class PrecodingOptions {
    @Option(
            names = "--precoder",
            paramLabel = "mrt|rzf",
            description = "Turn the newest estimates into transmit weights.")
    private @Nullable String precoder;

    @Option(
            names = "--weights",
            paramLabel = "WEIGHTS.npy",
            description = "Write them, shape (rounds x users, P, N). {stream} in the name gives a file for each.")
    private @Nullable Path weights;

    @Option(
            names = "--weights-log",
            paramLabel = "WEIGHTS.csv",
            description = "Write each row's round, stream and block.")
    private @Nullable Path weightsLog;

    @Option(names = "--publish-weights", paramLabel = "CHANNEL", description = "Publish them over Aeron.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--stale-after",
            paramLabel = "BLOCKS",
            description = "Leave out a user who has missed more blocks than this. Default: 2.")
    private @Nullable Integer staleAfter;

    @Option(names = "--keep-unreliable", description = "Serve users whose estimates are flagged, too.")
    private boolean keepsUnreliable;

    @Option(
            names = "--lockstep",
            paramLabel = "STREAMS",
            description =
                    "Wait for this many streams and join equal block numbers, so that timing cannot change the weights.")
    private @Nullable Integer lockstep;

    /** Checks these options. A command that receives weights may write them without a precoder. */
    PrecodingSettings settings(boolean receivesWeights) {
        boolean tuned = staleAfter != null || keepsUnreliable || lockstep != null || !channels.isEmpty();
        if (kind() == null && (tuned || (!receivesWeights && (weights != null || weightsLog != null)))) {
            throw new IllegalArgumentException(
                    "the options for weights and rounds need --precoder mrt or --precoder rzf");
        }
        if (staleAfter != null && staleAfter < 0) {
            throw new IllegalArgumentException("--stale-after cannot be negative");
        }
        if (lockstep != null) {
            Ranges.within("--lockstep", lockstep, 1, Precoder.MAX_USERS);
        }
        return new PrecodingSettings(
                kind(),
                weights,
                weightsLog,
                channels.stream().map(AeronUri::parse).toList(),
                Objects.requireNonNullElse(staleAfter, PrecodingRules.DEFAULT_MAX_AGE_BLOCKS),
                keepsUnreliable,
                Objects.requireNonNullElse(lockstep, 0));
    }

    @Nullable
    PrecoderKind kind() {
        return precoder == null ? null : PrecoderKind.named(precoder);
    }
}
