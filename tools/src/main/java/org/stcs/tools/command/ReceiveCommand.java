package org.stcs.tools.command;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.io.Receiver;
import org.stcs.io.ReceiverReport;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.replay.journal.JournalDirectory;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.source.SocketSource;
import org.stcs.tools.monitor.FindingWatch;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;
import org.stcs.tools.monitor.StatusLog;
import org.stcs.tools.report.Summary;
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
    private PipelineOptions scaling = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        try {
            receive();
        } catch (BindException refused) {
            throw badUsage(String.valueOf(refused.getMessage()));
        }
    }

    private void receive() throws IOException, InterruptedException {
        output.check(this, false);
        List<AeronUri> channels = fromOptions(scaling::channels);
        EstimatorSettings settings = fromOptions(() -> estimation.settings(EstimatorSettings.defaults()));
        GivenLink given = GivenLink.read(linkPath);
        Listener listener = fromOptions(() -> listening.listener(this, given, journalPath));
        Link link = listener.source().link();
        PipelineMode mode = fromOptions(() -> scaling.apply(assembly.mode(link)));
        fromOptions(() -> settings.checkedFor(link));
        checkOptions(() -> scaling.checkFor(settings));
        listener.check();
        if (journalPath != null) {
            JournalDirectory.prepare(journalPath);
        }
        Feed feed = new Feed(
                link, OptionalLong.empty(), given.files(), mode.rules().maxStreams(), settings.scalarKernel(), true);
        try (Outlets outlets = new Outlets(channels, output, link, false);
                Consumers consumers = new Consumers(output, outlets, feed, this::log);
                Receiver receiver = Receiver.start(listener.source(), settings, mode, this::warn)) {
            consumers.attachTo(receiver);
            try (StopSignals ignored = StopSignals.calling(receiver::stop)) {
                receiver.bind();
                ReceiverReport report = runMonitored(receiver, listener, consumers);
                output.print(this, Summary.of(report, link, settings, consumers.finish()));
            }
        }
    }

    /** Runs the receiver with its status lines and its live page. */
    private ReceiverReport runMonitored(Receiver receiver, Listener listener, Consumers consumers)
            throws IOException, InterruptedException {
        SocketSource.Bound socket = listener.source().bound();
        Pipeline pipeline = receiver.pipeline();
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (FindingWatch watch = new FindingWatch(
                () -> FindingList.merged(socket.findings().findings(), pipeline.findings()), this::warn)) {
            Monitor monitor = new Monitor(receiver.link(), pipeline, socket.drops(), socket::findings, watch::latest);
            StatusLog status = new StatusLog(monitor);
            try (MetricsServer server = listener.serve(monitor)) {
                consumers.begin();
                // Everything is in place: one collection now spares the run a long one later.
                System.gc();
                listener.announce(server);
                Future<?> ticking =
                        clock.scheduleAtFixedRate(() -> tick(status, receiver, consumers), 1, 1, TimeUnit.SECONDS);
                ReceiverReport report = receiver.run();
                ticking.cancel(false);
                return report;
            }
        } finally {
            clock.shutdownNow();
        }
    }

    private void tick(StatusLog status, Receiver receiver, Consumers consumers) {
        if (consumers.hasFailed()) {
            receiver.stop();
        }
        status.nextLines().forEach(this::log);
    }
}
