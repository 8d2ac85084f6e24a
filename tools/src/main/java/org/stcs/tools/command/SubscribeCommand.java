package org.stcs.tools.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.tools.report.OutputReport;
import org.stcs.tools.report.SubscriberReport;
import org.stcs.tools.report.Warnings;
import org.stcs.tools.run.OutputSettings;
import org.stcs.tools.run.SubscribeRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "subscribe",
        description =
                "Take the estimates that receivers publish over Aeron, until Ctrl-C. It may start before or after them.",
        footer =
                "%nExample:%n  stcs subscribe aeron:ipc --out 'user-{stream}.npy' --precoder rzf --weights weights.npy")
final class SubscribeCommand extends Subcommand {
    @Parameters(
            paramLabel = "CHANNEL",
            arity = "1..*",
            description = "As in aeron:ipc or aeron:udp?endpoint=HOST:PORT.")
    private List<String> channelNames = new ArrayList<>();

    @Mixin
    private IdleOption idle = new IdleOption();

    @Option(names = "--pipe", description = "Write each message to standard output, for another program to read.")
    private boolean piped;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        List<AeronUri> channels = fromOptions(
                () -> channelNames.stream().distinct().map(AeronUri::parse).toList());
        long idleNanos = fromOptions(idle::nanos);
        OutputSettings outputs = output.settings(this, true, List::of);
        if (piped && output.json) {
            throw badUsage("--pipe and --json both need standard output");
        }
        new SubscribeRun(channels, String.join(" and ", channelNames), idleNanos, piped, outputs)
                .run(this::log, this::summarise);
    }

    private void summarise(SubscribeRun.Result result) throws IOException {
        SubscriberReport reception = result.reception();
        OutputReport outputs = result.outputs();
        String summary =
                output.json ? reception.json(result.counts(), outputs) : reception.text(result.counts(), outputs);
        if (piped) {
            err().print(summary);
            err().flush();
        }
        print(piped ? "" : summary, Warnings.of(result.counts(), outputs));
        outputs.unwritten().throwIfFailed();
    }
}
