package org.stcs.tools.run;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecodingRules;

/**
 * Which precoder a run uses, and where its weights go.
 *
 * @param kind null if the run does not precode. A subscriber may still write the weights that it receives.
 * @param channels those on which the weights are published
 * @param staleAfterBlocks a user who has missed more blocks than this is left out
 * @param lockstepStreams how many streams each round waits for, or 0
 */
public record PrecodingSettings(
        @Nullable PrecoderKind kind,
        @Nullable Path weights,
        @Nullable Path weightsLog,
        List<AeronUri> channels,
        int staleAfterBlocks,
        boolean keepsUnreliable,
        int lockstepStreams) {
    /** Returns null if the run does not precode. */
    @Nullable
    PrecodingRules rules(RunInput input) {
        return kind == null
                ? null
                : new PrecodingRules(
                        kind,
                        input.scalarKernel(),
                        input.streams(),
                        staleAfterBlocks,
                        input.live(),
                        keepsUnreliable,
                        lockstepStreams);
    }

    /** A baseline writes no weights. It serves unreliable users too, since an algorithm such as ls may flag every block. */
    PrecodingSettings forBaseline() {
        return new PrecodingSettings(kind, null, null, List.of(), staleAfterBlocks, true, lockstepStreams);
    }
}
