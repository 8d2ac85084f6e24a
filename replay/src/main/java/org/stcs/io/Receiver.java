package org.stcs.io;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.stcs.annotation.Internal;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.EstimateReader;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.Subscription;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecoderWarmUp;
import org.stcs.receiver.precoding.PrecodingRules;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.report.RunWarnings;
import org.stcs.replay.report.SourceReport;
import org.stcs.replay.source.SocketSource;
import org.stcs.replay.source.Source;

/**
 * What {@code stcs receive} and {@code stcs replay} run: a socket or a capture, the workers, and their consumers.
 *
 * <pre>{@code
 * try (Receiver receiver = Receiver.listen(address).link(linkFile).streams(2).record(journal).build()) {
 *     receiver.attachPrecoder("rzf", weights -> transmit(weights));
 *     ReceiverReport report = receiver.run();
 * }
 * }</pre>
 *
 * <p>A receiver runs once. Any thread may call any method. On a socket it never waits for a consumer, and counts what it
 * has to drop; from a capture it drops nothing. Bad input is an {@link IOException} for a file or an address, and an
 * {@link IllegalArgumentException} for a setting. The message is the one line that the commands print.
 */
public final class Receiver implements Closeable {
    private final Source source;
    private final EstimatorSettings settings;
    private final PipelineMode mode;
    private final Pipeline pipeline;
    private final Consumer<String> onWarning;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Map<Subscription, WeightsDelivery> precoders = new ConcurrentHashMap<>();
    private State state = State.BUILT;

    private enum State {
        BUILT,
        CONNECTED,
        RUNNING,
        ENDED
    }

    private Receiver(Source source, EstimatorSettings settings, PipelineMode mode, Consumer<String> onWarning) {
        this.source = source;
        this.settings = settings;
        this.mode = mode.withWarmUp(source.isRealTime()).withEarlyWork(source.isRealTime() && !source.repeatsLosses());
        this.onWarning = onWarning;
        pipeline = Pipeline.start(source.link(), settings, this.mode, this::warn);
    }

    /** Returns a builder for a receiver of UDP datagrams. Port 0 picks any free port, which {@link #bind} returns. */
    public static ReceiverBuilder listen(InetSocketAddress address) {
        return new ReceiverBuilder(address, null);
    }

    /**
     * Returns a builder for a receiver that plays a trace, a packet capture or a journal, in any format that
     * {@code stcs replay} reads.
     */
    public static ReceiverBuilder play(Path capture) {
        return new ReceiverBuilder(null, capture);
    }

    /** Reads a link file, in JSON or YAML, with the pilot matrix and the calibration that it names. */
    public static Link readLink(Path file) throws IOException {
        return LinkFile.read(file);
    }

    /**
     * Not API. Starts the workers, after a warm-up if the source runs in real time. The receiver closes the source.
     *
     * @hidden
     */
    @Internal
    public static Receiver start(
            Source source, EstimatorSettings settings, PipelineMode mode, Consumer<String> onWarning)
            throws IOException {
        Receiver receiver = new Receiver(source, settings, mode, onWarning);
        try {
            source.warmUp();
        } catch (IOException | RuntimeException failed) {
            CloseHelper.quietClose(receiver);
            throw failed;
        }
        return receiver;
    }

    /**
     * Feeds the workers on the calling thread, and returns once every block is estimated and delivered. The input ends with
     * the capture, at the idle timeout, or at {@link #stop}. The receiver is then closed.
     *
     * @throws IllegalStateException if the receiver has run before, or is closed
     */
    public ReceiverReport run() throws IOException, InterruptedException {
        synchronized (this) {
            connect();
            state = State.RUNNING;
        }
        try (Closeable ignored = this::release) {
            source.feed(pipeline.port());
            PipelineReport estimated = pipeline.finish();
            SourceReport fed = source.finish(estimated);
            return new ReceiverReport(estimated, fed, settings, warnings, finishConsumers());
        }
    }

    /**
     * Binds the socket, starts the journal, and returns the bound address. Datagrams then queue in the socket until
     * {@link #run}. Calling this is optional, since {@link #run} binds an unbound socket.
     *
     * @throws IllegalStateException if the receiver plays a capture, or is closed
     */
    public synchronized InetSocketAddress bind() throws IOException {
        if (!(source instanceof SocketSource socket)) {
            throw new IllegalStateException("a receiver that plays a capture has no socket");
        }
        if (state != State.RUNNING) {
            connect();
        }
        return socket.bound().address();
    }

    private void connect() throws IOException {
        if (state == State.RUNNING || state == State.ENDED) {
            throw new IllegalStateException(
                    state == State.RUNNING ? "the receiver is running" : "the receiver has ended");
        }
        if (state == State.BUILT) {
            try {
                source.connect(pipeline.port(), settings, this::warn);
            } catch (IOException | RuntimeException failed) {
                CloseHelper.quietClose(this);
                throw failed;
            }
            state = State.CONNECTED;
        }
    }

    /**
     * Calls a consumer with the newest estimate whenever the consumer is idle. Streams are served in turn. See
     * {@link Pipeline#attach}.
     */
    public Subscription attach(EstimateConsumer consumer) {
        return remember(pipeline.attach(consumer));
    }

    /**
     * Calls a consumer with every estimate, in order. When the consumer's queue is full, a capture pauses. A socket
     * cannot pause, so {@link Subscription#skipped} counts the estimates that the consumer missed.
     */
    public Subscription attachQueued(EstimateConsumer consumer) {
        return remember(pipeline.attachQueued(consumer));
    }

    /**
     * Not API. See {@link Pipeline#attachDirect}.
     *
     * @hidden
     */
    @Internal
    public Subscription attachDirect(EstimateConsumer consumer) {
        return remember(pipeline.attachDirect(consumer));
    }

    /** Returns a reader for a consumer that has its own thread and fetches the newest estimate when it needs one. */
    public EstimateReader newReader() {
        return pipeline.newReader();
    }

    /**
     * Computes transmit weights from the streams' estimates, on a separate thread. A live receiver uses the newest
     * estimates, and a replay uses all of them. Unreliable estimates are left out. The last round may be delivered on
     * the thread of {@link #run}.
     *
     * @param name {@code mrt} or {@code rzf}
     * @param consumer takes each round. If it throws, the subscription keeps the failure and the next round still comes.
     */
    public Subscription attachPrecoder(String name, Consumer<Weights> consumer) {
        PrecodingRules rules = new PrecodingRules(
                PrecoderKind.named(name),
                settings.scalarKernel(),
                mode.rules().maxStreams(),
                PrecodingRules.DEFAULT_MAX_AGE_BLOCKS,
                mode.live(),
                false,
                0);
        WeightsDelivery precoder = new WeightsDelivery(link(), rules, consumer);
        Subscription subscription = attachPrecoder(rules, precoder);
        precoders.put(subscription, precoder);
        return subscription;
    }

    /**
     * Not API. Attaches a consumer that precodes by these rules, after a warm-up if the source runs in real time.
     *
     * @hidden
     */
    @Internal
    public Subscription attachPrecoder(PrecodingRules rules, EstimateConsumer precoder) {
        if (mode.warmsUp()) {
            PrecoderWarmUp.run(rules.kind(), rules.scalarKernel(), this::warn);
        }
        return rules.takesNewest() ? attach(precoder) : attachQueued(precoder);
    }

    private Subscription remember(Subscription subscription) {
        subscriptions.add(subscription);
        return subscription;
    }

    /** Delivers the last rounds of weights, and returns a warning for each consumer that failed. */
    private List<String> finishConsumers() {
        List<String> failures = new ArrayList<>();
        for (Subscription subscription : subscriptions) {
            WeightsDelivery precoder = precoders.get(subscription);
            if (precoder != null && !subscription.isClosed()) {
                precoder.finish().ifPresent(failures::add);
            }
            subscription
                    .firstFailure()
                    .flatMap(first -> RunWarnings.counted(
                            subscription.failures(), "call", "of a consumer threw, the first with " + first))
                    .ifPresent(failures::add);
        }
        return failures;
    }

    private void warn(String warning) {
        warnings.add(warning);
        onWarning.accept(warning);
    }

    /** The link that is estimated, which gives the shapes of estimates and weights. */
    public Link link() {
        return source.link();
    }

    /** A counter's value at this moment. The kernel's drops are counted only at the end. */
    public long count(Counter counter) {
        return pipeline.count(counter);
    }

    /**
     * Not API.
     *
     * @hidden
     */
    @Internal
    public Pipeline pipeline() {
        return pipeline;
    }

    /** Asks {@link #run} to estimate what has arrived and then return. This call does not wait for it. */
    public void stop() {
        source.stop();
    }

    /** Frees the socket, the files and the threads. During a run it acts as {@link #stop}, and the run frees them. */
    @Override
    public synchronized void close() throws IOException {
        if (state == State.RUNNING) {
            stop();
        } else if (state != State.ENDED) {
            release();
        }
    }

    private synchronized void release() throws IOException {
        state = State.ENDED;
        try (pipeline) {
            source.close();
        }
    }
}
