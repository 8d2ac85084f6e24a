package org.stcs.tools.run;

import java.io.IOException;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.nio.file.Path;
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
import org.stcs.replay.journal.JournalDirectory;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.source.Endpoint;
import org.stcs.replay.source.SocketSource;
import org.stcs.tools.monitor.FindingWatch;
import org.stcs.tools.monitor.MetricsServer;
import org.stcs.tools.monitor.Monitor;
import org.stcs.tools.monitor.StatusLog;
import org.stcs.tools.report.Summary;

/** Estimates the slots that arrive over UDP, with status lines and a live page, until a signal or the idle timeout ends it. */
public final class ReceiveRun {
    private final ListenSettings listening;
    private final SocketSource source;
    private final Log log;

    /** Throws {@link IllegalArgumentException} if the wire format cannot carry the link. It opens nothing yet. */
    public ReceiveRun(ListenSettings listening, Log log) {
        this.listening = listening;
        this.log = log;
        source = new SocketSource(listening.socket(), listening.wire(), listening.given());
    }

    /** Returns the given link, with its subcarriers where the wire format has them. */
    public Link link() {
        return source.link();
    }

    /** Throws {@link java.net.BindException} if a port cannot be had. */
    public void run(
            EstimatorSettings estimator, PipelineMode mode, OutputSettings output, SummaryPrinter<Summary> printer)
            throws IOException, InterruptedException {
        checkPorts();
        Path journal = listening.socket().journal();
        if (journal != null) {
            JournalDirectory.prepare(journal);
        }
        RunInput input = new RunInput(
                link(),
                OptionalLong.empty(),
                listening.given().files(),
                mode.rules().maxStreams(),
                estimator.scalarKernel(),
                true);
        try (AeronPublishers publishers = new AeronPublishers(output, link(), false);
                Consumers consumers = new Consumers(output, publishers, input, log);
                Receiver receiver = Receiver.start(source, estimator, mode, log::warn)) {
            consumers.attachTo(receiver);
            try (StopSignals ignored = StopSignals.calling(receiver::stop)) {
                receiver.bind();
                ReceiverReport report = runMonitored(receiver, consumers);
                printer.print(Summary.of(report, link(), estimator, consumers.finish()));
            }
        }
    }

    /** A port that is taken is refused before the warm-up, and before anything is written. */
    private void checkPorts() throws IOException {
        source.checkPort();
        Endpoint metrics = listening.metrics();
        if (metrics != null) {
            try (ServerSocketChannel trial = ServerSocketChannel.open()) {
                trial.bind(metrics.address());
            } catch (SocketException | UnsupportedAddressTypeException refused) {
                throw metrics.refusal("serve metrics", refused);
            }
        }
    }

    private ReceiverReport runMonitored(Receiver receiver, Consumers consumers)
            throws IOException, InterruptedException {
        SocketSource.Bound socket = source.bound();
        Pipeline pipeline = receiver.pipeline();
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (FindingWatch watch = new FindingWatch(
                () -> FindingList.merged(socket.findings().findings(), pipeline.findings()), log::warn)) {
            Monitor monitor = new Monitor(receiver.link(), pipeline, socket.drops(), socket::findings, watch::latest);
            StatusLog status = new StatusLog(monitor);
            try (MetricsServer server = serve(monitor)) {
                consumers.begin();
                // Collect the garbage of the start-up now, so that no long collection falls into the run.
                System.gc();
                logAddresses(server);
                Future<?> statusTask = timer.scheduleAtFixedRate(
                        () -> everySecond(status, receiver, consumers), 1, 1, TimeUnit.SECONDS);
                ReceiverReport report = receiver.run();
                statusTask.cancel(false);
                return report;
            }
        } finally {
            timer.shutdownNow();
        }
    }

    private @Nullable MetricsServer serve(Monitor monitor) throws IOException {
        Endpoint metrics = listening.metrics();
        if (metrics == null) {
            return null;
        }
        try {
            return new MetricsServer(metrics.address(), monitor);
        } catch (SocketException refused) {
            throw metrics.refusal("serve metrics", refused);
        }
    }

    private void logAddresses(@Nullable MetricsServer server) {
        Endpoint metrics = listening.metrics();
        if (metrics != null && server != null) {
            log.line("live page at http://" + metrics.withPort(server.port()) + "/, and Prometheus at /metrics");
        }
        SocketSource.Bound bound = source.bound();
        log.line("listening on "
                + listening.socket().endpoint().withPort(bound.address().getPort()) + " with a socket buffer of "
                + bound.bufferBytes() + " bytes");
    }

    private void everySecond(StatusLog status, Receiver receiver, Consumers consumers) {
        if (consumers.hasFailed()) {
            receiver.stop();
        }
        status.nextLines().forEach(log::line);
    }
}
