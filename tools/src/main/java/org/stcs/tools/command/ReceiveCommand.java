package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.messaging.Channel;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.replay.journal.JournalDirectory;
import org.stcs.replay.journal.JournalHeader;
import org.stcs.replay.journal.Recorder;
import org.stcs.tools.monitor.FindingWatch;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;
import org.stcs.tools.monitor.StatusLog;
import org.stcs.tools.report.FindingList;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.Uses;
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
        output.check(this, false);
        List<Channel> channels = fromOptions(scaling::channels);
        EstimatorSettings settings = fromOptions(() -> estimation.settings(EstimatorSettings.defaults()));
        GivenLink given = GivenLink.read(linkPath);
        Listener listener = fromOptions(() -> listening.listener(this, given));
        Link link = listener.link();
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
                Pipeline pipeline = Pipeline.start(link, settings, mode, this::warn)) {
            listener.rehearse();
            consumers.attachTo(pipeline, true, this::warn);
            receive(listener, new JournalHeader(link, mode.rules(), settings, listener.wire()), pipeline, consumers);
        }
    }

    private void receive(Listener listener, JournalHeader run, Pipeline pipeline, Consumers consumers)
            throws IOException, InterruptedException {
        try (UdpSource source = listener.bind();
                StopSignals ignored = StopSignals.calling(source::stop);
                Recorder recorder = record(run, pipeline)) {
            long endNanos =
                    watch(listener, run, pipeline, source, consumers, recorder == null ? DatagramTap.NONE : recorder);
            PipelineReport report = pipeline.finish();
            if (recorder != null) {
                recorder.finish(endNanos);
            }
            Uses uses = consumers.finish();
            Summary.Source heard = new Summary.Source(
                    source.activeSeconds(),
                    0,
                    false,
                    source.allocatedBytesPerBlock(),
                    warnings(source, report, recorder),
                    source.findings().findings());
            output.print(this, new Summary(run.link(), run.settings(), report, heard, uses, null));
        }
    }

    /** Returns the arrival time at which the run ended. */
    private long watch(
            Listener listener,
            JournalHeader run,
            Pipeline pipeline,
            UdpSource source,
            Consumers consumers,
            DatagramTap tap)
            throws IOException, InterruptedException {
        try (FindingWatch watch = new FindingWatch(
                () -> FindingList.merged(source.findings().findings(), pipeline.findings()), this::warn)) {
            KernelDrops drops = new KernelDrops(source.address());
            Monitor monitor = new Monitor(run.link(), pipeline, drops, source::findings, watch::latest);
            UdpSource.Ending ending = listen(listener, pipeline, source, consumers, monitor, tap);
            // A sender that fell silent will not finish its block, however short the idle timeout was.
            long endNanos = ending.nanos() + (ending.idle() ? run.rules().blockTimeoutNanos() : 0);
            pipeline.port().silentUntil(endNanos);
            monitor.refresh();
            return endNanos;
        }
    }

    private UdpSource.Ending listen(
            Listener listener,
            Pipeline pipeline,
            UdpSource source,
            Consumers consumers,
            Monitor monitor,
            DatagramTap tap)
            throws IOException, InterruptedException {
        StatusLog status = new StatusLog(monitor);
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (MetricsServer server = listener.serve(monitor)) {
            consumers.begin();
            // Everything is in place: one collection now spares the run a long one later.
            System.gc();
            listener.announce(source, server);
            Future<?> ticking =
                    clock.scheduleAtFixedRate(() -> tick(status, source, consumers), 1, 1, TimeUnit.SECONDS);
            UdpSource.Ending ending = source.run(pipeline.port(), tap, listener.idleNanos());
            ticking.cancel(false);
            return ending;
        } finally {
            clock.shutdownNow();
        }
    }

    private @Nullable Recorder record(JournalHeader header, Pipeline pipeline) throws IOException {
        if (journalPath == null) {
            return null;
        }
        Recorder recorder = Recorder.start(journalPath, header, pipeline.port().counters(), this::warn);
        pipeline.port().reportLossesTo(recorder.losses());
        return recorder;
    }

    private void tick(StatusLog status, UdpSource source, Consumers consumers) {
        if (consumers.hasFailed()) {
            source.stop();
        }
        status.nextLines().forEach(this::log);
    }

    private List<String> warnings(UdpSource source, PipelineReport report, @Nullable Recorder recorder) {
        List<String> unrecorded = recorder == null ? List.of() : recorder.warnings();
        return Stream.of(source.findings().warnings(), unrecorded, unrepeatable(report))
                .flatMap(List::stream)
                .toList();
    }

    private List<String> unrepeatable(PipelineReport report) {
        return journalPath == null || report.blocksCutShort() == 0
                ? List.of()
                : List.of(journalPath + ": --budget cut " + report.blocksCutShort()
                        + " blocks short; a replay lets them converge, so its estimates will differ");
    }
}
