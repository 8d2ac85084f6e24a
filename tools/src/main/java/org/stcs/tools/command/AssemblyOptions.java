package org.stcs.tools.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import picocli.CommandLine.Option;

/** The options that say how long a live run waits, and for how many streams. */
final class AssemblyOptions {
    @Option(
            names = "--reorder-window",
            paramLabel = "SLOTS",
            description = "How many later slots a block with gaps waits for. Default: ${DEFAULT-VALUE}.")
    private int reorderSlots = AssemblyRules.DEFAULT_REORDER_SLOTS;

    @Option(
            names = "--block-timeout",
            paramLabel = "MS",
            description = "How much silence a block with gaps waits for. Default: ${DEFAULT-VALUE}.")
    private int blockTimeoutMillis = AssemblyRules.DEFAULT_BLOCK_TIMEOUT_MILLIS;

    @Option(
            names = "--stream-timeout",
            paramLabel = "MS",
            description = "After how much silence a stream expires. Default: ${DEFAULT-VALUE}.")
    private int streamTimeoutMillis = AssemblyRules.DEFAULT_STREAM_TIMEOUT_MILLIS;

    @Option(names = "--max-streams", paramLabel = "COUNT", description = "Default: 16, or fewer on a large link.")
    private @Nullable Integer maxStreams;

    @Option(
            names = "--max-age",
            paramLabel = "MS",
            description = "How far estimation may fall behind before it sheds blocks. Default: ${DEFAULT-VALUE}.")
    private int maxAgeMillis = PipelineMode.DEFAULT_MAX_AGE_MILLIS;

    PipelineMode mode(Link link) {
        int streams = Objects.requireNonNullElse(
                maxStreams, AssemblyRules.network(link).maxStreams());
        return PipelineMode.live(
                new AssemblyRules(false, reorderSlots, blockTimeoutMillis, streamTimeoutMillis, streams), maxAgeMillis);
    }
}
