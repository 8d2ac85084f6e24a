package org.stcs.tools.command;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.PipelineMode;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.run.OutputSettings;
import org.stcs.tools.run.ReceiveRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "receive",
        description = "Estimate the channels of the slots that arrive over UDP, until Ctrl-C.",
        footer = "%nExample:%n  stcs receive --listen 127.0.0.1:5000 --link captures/markov.link.json --record run1")
final class ReceiveCommand extends Subcommand {
    @Mixin
    private ListenOptions listening = new ListenOptions();

    @Option(names = "--link", required = true, paramLabel = "FILE", description = "JSON or YAML, for every stream.")
    private Path linkPath = Path.of("");

    @Option(names = "--record", paramLabel = "DIR", description = "Keep a journal that stcs replay can run again.")
    private @Nullable Path journalPath;

    @Mixin
    private AssemblyOptions assembly = new AssemblyOptions();

    @Mixin
    private EstimationOptions estimation = new EstimationOptions();

    @Mixin
    private PipelineOptions pipeline = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        OutputSettings outputs = output.settings(this, false, pipeline::channels);
        EstimatorSettings settings = fromOptions(() -> estimation.settings(EstimatorSettings.defaults()));
        GivenLink given = GivenLink.read(linkPath);
        ReceiveRun run = fromOptions(() -> new ReceiveRun(listening.settings(given, journalPath), this::log));
        PipelineMode mode = fromOptions(() -> pipeline.apply(assembly.mode(run.link())));
        fromOptions(() -> settings.checkedFor(run.link()));
        checkOptions(() -> pipeline.checkFor(settings));
        try {
            run.run(settings, mode, outputs, summary -> output.print(this, summary));
        } catch (BindException refused) {
            throw badUsage(String.valueOf(refused.getMessage()));
        }
    }
}
