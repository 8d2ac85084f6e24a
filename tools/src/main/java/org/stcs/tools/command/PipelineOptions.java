package org.stcs.tools.command;

import java.util.ArrayList;
import java.util.List;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.messaging.Channel;
import picocli.CommandLine.Option;

/** The options that let a run grow past one core and one process. */
final class PipelineOptions {
    @Option(names = "--workers", paramLabel = "COUNT", description = "Threads that share the streams. Default: 1.")
    private int workers = 1;

    @Option(
            names = "--publish",
            paramLabel = "CHANNEL",
            description = "Publish the estimates over Aeron, as in aeron:ipc. May be given more than once.")
    private List<String> channels = new ArrayList<>();

    PipelineMode apply(PipelineMode mode) {
        return mode.withWorkers(workers);
    }

    List<Channel> channels() {
        return channels.stream().map(Channel::parse).toList();
    }
}
