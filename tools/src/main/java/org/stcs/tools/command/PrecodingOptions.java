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
    @Nullable
    Path weights;

    @Option(
            names = "--weights-log",
            paramLabel = "WEIGHTS.csv",
            description = "Write each row's round, stream and block.")
    @Nullable
    Path weightsLog;

    @Option(names = "--publish-weights", paramLabel = "CHANNEL", description = "Publish them over Aeron.")
    List<String> channels = new ArrayList<>();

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

    /** {@code receivesWeights} says that there may be weights to write without a precoder. */
    void check(boolean receivesWeights) {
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
        channels.forEach(AeronUri::parse);
    }

    @Nullable
    PrecoderKind kind() {
        return precoder == null ? null : PrecoderKind.named(precoder);
    }

    /** Null if no precoder was asked for. */
    @Nullable
    PrecodingRules rules(int streams, boolean scalarKernel, boolean live) {
        PrecoderKind kind = kind();
        return kind == null
                ? null
                : new PrecodingRules(
                        kind,
                        scalarKernel,
                        streams,
                        Objects.requireNonNullElse(staleAfter, PrecodingRules.DEFAULT_MAX_AGE_BLOCKS),
                        live,
                        keepsUnreliable,
                        Objects.requireNonNullElse(lockstep, 0));
    }

    /** For a baseline, which leaves nothing behind and may never trust itself. */
    PrecodingOptions forScoring() {
        PrecodingOptions copy = new PrecodingOptions();
        copy.precoder = precoder;
        copy.staleAfter = staleAfter;
        copy.lockstep = lockstep;
        copy.keepsUnreliable = true;
        return copy;
    }
}
