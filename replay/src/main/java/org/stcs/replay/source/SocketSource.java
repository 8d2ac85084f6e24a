package org.stcs.replay.source;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.SourcePort;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.socket.SocketWarmUp;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.DecoderWarmUp;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.replay.journal.JournalHeader;
import org.stcs.replay.journal.Recorder;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.report.SourceReport;

/** Reads a UDP socket into a pipeline, and into a journal if there is one. */
public final class SocketSource implements Source {
    private final SocketSettings settings;
    private final WireSettings wire;
    private final Link link;
    private volatile @Nullable Bound bound;
    private volatile boolean stopped;
    private @Nullable Recorder recorder;
    private long endNanos;

    /**
     * A bound socket and its properties.
     *
     * @param bufferBytes the size of the socket buffer that the kernel granted
     */
    public record Bound(UdpSource socket, InetSocketAddress address, int bufferBytes, KernelDrops drops) {
        /** The decoder's findings so far. Any thread may call this. */
        public Findings findings() {
            return socket.findings();
        }
    }

    /** Throws {@link IllegalArgumentException} if the format does not suit the link. */
    public SocketSource(SocketSettings settings, WireSettings format, GivenLink given) {
        this.settings = settings;
        wire = format.withOfdm(given.ofdm());
        link = wire.positioned(given.link(), given.positionsFromOfdm());
        wire.checked(link);
    }

    /** Binds the port briefly, so that a port in use is refused before the warm-up and before anything is written. */
    public void checkPort() throws IOException {
        bind().close();
    }

    private UdpSource bind() throws IOException {
        try {
            return UdpSource.bind(settings.endpoint().address(), settings.bufferBytes(), link, wire, settings.wanted());
        } catch (SocketException | UnsupportedOperationException refused) {
            throw settings.endpoint().refusal("listen", refused);
        }
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public boolean isRealTime() {
        return true;
    }

    @Override
    public void warmUp() throws IOException {
        DecoderWarmUp.run(wire, link);
        SocketWarmUp.run(link);
    }

    @Override
    public void connect(SourcePort port, EstimatorSettings estimation, Consumer<String> warn) throws IOException {
        UdpSource socket = bind();
        bound = new Bound(socket, socket.address(), socket.bufferBytes(), new KernelDrops(socket.address()));
        Path journal = settings.journal();
        if (journal != null) {
            JournalHeader header = new JournalHeader(link, port.rules(), estimation, wire);
            recorder = Recorder.start(journal, header, port.counters(), warn);
            port.reportLossesTo(recorder.losses());
        }
        int asked = settings.bufferBytes();
        if (socket.bufferBytes() < asked) {
            warn.accept("asked for a socket buffer of " + asked + " bytes and got " + socket.bufferBytes()
                    + "; on Linux, raise the cap with: sysctl -w net.core.rmem_max=" + asked);
        }
    }

    /** Valid after {@link #connect}. */
    public Bound bound() {
        return Objects.requireNonNull(bound);
    }

    @Override
    public void feed(SourcePort port) throws IOException, InterruptedException {
        try (UdpSource socket = bound().socket()) {
            if (stopped) {
                socket.stop();
            }
            UdpSource.Ending ending =
                    socket.run(port, recorder == null ? DatagramTap.NONE : recorder, settings.idleNanos());
            // After an idle timeout, advance the time by a block timeout so that any partial block is closed.
            endNanos = ending.nanos() + (ending.idle() ? port.rules().blockTimeoutNanos() : 0);
            port.silentUntil(endNanos);
            bound().drops().countInto(port.counters());
        }
    }

    @Override
    public void stop() {
        stopped = true;
        Bound listening = bound;
        if (listening != null) {
            listening.socket().stop();
        }
    }

    @Override
    public SourceReport finish(PipelineReport pipeline) throws InterruptedException {
        UdpSource socket = bound().socket();
        List<String> warnings = new ArrayList<>(socket.findings().warnings());
        if (recorder != null) {
            recorder.finish(endNanos);
            warnings.addAll(recorder.warnings());
            if (pipeline.blocksCutShort() > 0) {
                warnings.add(settings.journal() + ": --budget cut " + pipeline.blocksCutShort()
                        + " blocks short; a replay lets them converge, so its estimates will differ");
            }
        }
        return new SourceReport(
                socket.activeSeconds(),
                0,
                false,
                socket.allocatedBytesPerBlock(),
                warnings,
                socket.findings().findings());
    }

    @Override
    public void close() throws IOException {
        Bound listening = bound;
        try (UdpSource ignored = listening == null ? null : listening.socket()) {
            if (recorder != null) {
                recorder.close();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
