package org.stcs.tools.command;

import java.util.ArrayList;
import java.util.List;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.messaging.AeronUri;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for worker threads, and for publishing estimates to other processes. */
final class PipelineOptions {
    @Mixin
    private SchedulingOptions scheduling = new SchedulingOptions();

    @Option(
            names = "--publish",
            paramLabel = "CHANNEL",
            description = "Publish the estimates over Aeron, as in aeron:ipc. May be given more than once.")
    private List<String> channels = new ArrayList<>();

    PipelineMode apply(PipelineMode mode) {
        return scheduling.apply(mode);
    }

    void checkFor(EstimatorSettings settings) {
        scheduling.checkFor(settings);
    }

    List<AeronUri> channels() {
        return channels.stream().map(AeronUri::parse).toList();
    }
}
