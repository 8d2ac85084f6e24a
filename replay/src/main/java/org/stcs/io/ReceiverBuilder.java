package org.stcs.io;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.jvm.JitWarmUp;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.Captures;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.journal.JournalDirectory;
import org.stcs.replay.journal.Recorder;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.source.CaptureSource;
import org.stcs.replay.source.Endpoint;
import org.stcs.replay.source.SocketSettings;
import org.stcs.replay.source.SocketSource;

/**
 * The settings of a {@link Receiver}. The defaults are those of the commands. A setting that applies only to sockets
 * throws {@link IllegalStateException} on a capture, and vice versa.
 */
public final class ReceiverBuilder {
    private final @Nullable InetSocketAddress address;
    private final @Nullable Path capturePath;
    private @Nullable GivenLink given;
    private @Nullable WireSettings wire;
    private @Nullable Integer streams;
    private int workers = 1;
    private @Nullable EstimatorSettings settings;
    private @Nullable Path journal;
    private long idleNanos = Long.MAX_VALUE;
    private Playback playback = Playback.WHOLE;
    private Consumer<String> onWarning = JitWarmUp.STANDARD_ERROR;

    /** Exactly one of the arguments is null. */
    ReceiverBuilder(@Nullable InetSocketAddress address, @Nullable Path capturePath) {
        this.address = address;
        this.capturePath = capturePath;
    }

    /** Sets the link of every stream. It is required unless the capture carries a link, which it then overrides. */
    public ReceiverBuilder link(Link link) {
        given = new GivenLink(link, null, List.of());
        return this;
    }

    /**
     * Reads the link from a link file. Time-domain IQ needs this form, because it uses the file's {@code ofdm} section.
     */
    public ReceiverBuilder link(Path file) throws IOException {
        given = GivenLink.read(file);
        return this;
    }

    /**
     * Sets the wire format. The default is {@code native} on a socket. A packet capture's format is detected from its
     * content.
     *
     * @param name {@code native}, {@code gnuradio}, {@code vita49} or {@code oran}
     * @param options the format's options of {@code stcs receive}, without their dashes, as in {@code Map.of("sample-type",
     *     "int16")}
     */
    public ReceiverBuilder format(String name, Map<String, String> options) {
        Map<String, String> lowerCase = new TreeMap<>(options);
        lowerCase.replaceAll((option, value) -> value.toLowerCase(Locale.ROOT));
        wire = new WireSettings(name.toLowerCase(Locale.ROOT), lowerCase);
        return this;
    }

    /** The most streams that a socket takes at once, from 1 to 1024. The default is 16, or fewer on a large link. */
    public ReceiverBuilder streams(int most) {
        checkSocket("streams");
        streams = most;
        return this;
    }

    /** How many threads share the streams, from 1 to 64. The default is 1. */
    public ReceiverBuilder workers(int count) {
        workers = count;
        return this;
    }

    /** The default is {@link EstimatorSettings#defaults}, or for a journal the settings of its live run. */
    public ReceiverBuilder estimator(EstimatorSettings estimation) {
        settings = estimation;
        return this;
    }

    /**
     * Records a socket's datagrams in a journal, which {@link Receiver#play} can replay. The directory must not hold a
     * journal already.
     */
    public ReceiverBuilder record(Path directory) {
        checkSocket("record");
        journal = directory;
        return this;
    }

    /** Ends a socket's run this long after the last datagram, once there has been one. The default is never. */
    public ReceiverBuilder idleTimeout(Duration silence) {
        checkSocket("idleTimeout");
        if (silence.isNegative() || silence.isZero()) {
            throw new IllegalArgumentException("the idle timeout must be positive, but is " + silence);
        }
        idleNanos = TimeUnit.NANOSECONDS.convert(silence);
        return this;
    }

    /**
     * Plays a capture at this rate, after a warm-up. The default is full speed with no warm-up. The rate does not
     * affect the estimates.
     */
    public ReceiverBuilder speed(double slotsPerSecond) {
        if (capturePath == null) {
            throw new IllegalStateException("speed is for a capture, and not for a socket");
        }
        if (!(slotsPerSecond > 0)) {
            throw new IllegalArgumentException(
                    "the speed must be a positive number of slots a second, but is " + slotsPerSecond);
        }
        playback = new Playback(slotsPerSecond, 0, OptionalLong.empty());
        return this;
    }

    /**
     * Sets the listener for urgent warnings: an unfinished warm-up, a small socket buffer, or a journal that had to
     * stop. It may be called on any thread. By default these warnings go to standard error. The report lists them too.
     */
    public ReceiverBuilder onWarning(Consumer<String> listener) {
        onWarning = listener;
        return this;
    }

    /**
     * Checks the settings, and starts the workers. For a socket or a paced capture it warms up first, which takes a few
     * seconds in a fresh JVM.
     */
    public Receiver build() throws IOException {
        return capturePath == null ? listening(Objects.requireNonNull(address)) : playing(capturePath);
    }

    private Receiver listening(InetSocketAddress local) throws IOException {
        if (given == null) {
            throw new IllegalStateException("a receiver on a socket needs a link");
        }
        SocketSource source = new SocketSource(
                new SocketSettings(
                        Endpoint.of(local),
                        AddressPattern.ANY,
                        SocketSettings.DEFAULT_BUFFER_BYTES,
                        idleNanos,
                        journal),
                Objects.requireNonNullElse(wire, WireSettings.NATIVE),
                given);
        AssemblyRules usual = AssemblyRules.network(source.link());
        AssemblyRules rules = streams == null ? usual : usual.withMaxStreams(streams);
        PipelineMode mode =
                PipelineMode.live(rules, PipelineMode.DEFAULT_MAX_AGE_MILLIS).withWorkers(workers);
        EstimatorSettings checked = settingsOr(EstimatorSettings.defaults(), source.link());
        source.checkPort();
        if (journal != null) {
            Recorder.checkJvm(journal);
            JournalDirectory.prepare(journal);
        }
        return Receiver.start(source, checked, mode, onWarning);
    }

    private Receiver playing(Path path) throws IOException {
        Capture capture = Captures.openWholeBlocks(path, request());
        try {
            return Receiver.start(
                    CaptureSource.owning(capture, playback),
                    settingsOr(capture.settings().orElse(EstimatorSettings.defaults()), capture.link()),
                    PipelineMode.lossless(capture.rules()).withWorkers(workers),
                    onWarning);
        } catch (RuntimeException | Error refused) {
            CloseHelper.quietClose(capture);
            throw refused;
        }
    }

    private CaptureRequest request() {
        WireSettings named = wire;
        PacketOptions packets = named == null
                ? PacketOptions.NONE
                : new PacketOptions("", AddressPattern.ANY, named.format(), recognised -> named);
        return given == null
                ? new CaptureRequest(null, null, false, ReadOptions.NONE, packets)
                : new CaptureRequest(
                        given.link(), given.ofdm(), given.positionsFromOfdm(), false, ReadOptions.NONE, packets);
    }

    private EstimatorSettings settingsOr(EstimatorSettings usual, Link link) {
        return Objects.requireNonNullElse(settings, usual).checkedFor(link);
    }

    private void checkSocket(String setting) {
        if (address == null) {
            throw new IllegalStateException(setting + " is for a socket, and not for a capture");
        }
    }
}
