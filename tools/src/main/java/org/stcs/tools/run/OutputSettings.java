package org.stcs.tools.run;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.messaging.AeronUri;

/**
 * What a run does with its estimates. A file that is null is not written.
 *
 * @param channels those on which the estimates are published
 * @param aeronDirectory that of a running media driver, or null for an embedded one
 */
public record OutputSettings(
        @Nullable Path estimates,
        @Nullable Path blockLog,
        @Nullable Path paths,
        @Nullable TruthSettings truth,
        PrecodingSettings precoding,
        List<AeronUri> channels,
        @Nullable Path aeronDirectory) {
    /** Lists the files that the run writes. */
    public List<Path> files() {
        return Stream.of(estimates, blockLog, paths, precoding.weights(), precoding.weightsLog())
                .flatMap(Stream::ofNullable)
                .toList();
    }

    /** A baseline has the same precoder, and neither writes nor publishes. It shares the main run's open truth. */
    OutputSettings forBaseline() {
        return new OutputSettings(null, null, null, null, precoding.forBaseline(), List.of(), null);
    }
}
