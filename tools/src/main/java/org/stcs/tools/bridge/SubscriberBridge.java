package org.stcs.tools.bridge;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.receiver.messaging.Subscriber;
import org.stcs.tools.report.Warnings;

/** Subscribes on a thread of its own, and hands the estimates to a caller that asks for one after another. */
public final class SubscriberBridge {
    /**
     * When the queue is full, the subscriber waits. It then misses estimates and counts them, like any slow subscriber.
     */
    private static final int QUEUED = 16;

    /** One estimate. Its figures are those of {@link Figures#of(org.stcs.estimator.Estimate)}. */
    public static final class Item {
        public final long stream;
        public final long block;
        public final int horizon;
        public final int[] shape;
        public final float[] channel;
        public final double[] figures;

        private Item(Publication publication, int[] shape) {
            stream = publication.stream();
            block = publication.estimate().block();
            horizon = publication.estimate().horizon();
            this.shape = shape;
            channel = publication.estimate().channel().clone();
            figures = Figures.of(publication.estimate());
        }
    }

    private final BlockingQueue<Item> items = new ArrayBlockingQueue<>(QUEUED);
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final MessageAssembler assembler = new MessageAssembler(new Handler());
    private final Subscriber subscriber;
    private final FutureTask<Boolean> listening;
    private volatile boolean closing;

    /** It is listening when this returns. {@code driver} is the directory of a running media driver, or null. */
    public SubscriberBridge(String[] channels, @Nullable String driver, double idleSeconds) throws IOException {
        List<AeronUri> parsed =
                Stream.of(channels).distinct().map(AeronUri::parse).toList();
        subscriber = new Subscriber(parsed, driver == null ? null : Path.of(driver), assembler);
        subscriber.onWarning(warnings::add);
        listening = new FutureTask<>(() -> listen((long) (idleSeconds * 1e9)));
        Thread thread = new Thread(listening, "stcs-subscriber");
        thread.setDaemon(true);
        thread.start();
    }

    private boolean listen(long idleNanos) throws IOException, InterruptedException {
        try (subscriber) {
            subscriber.run(idleNanos);
        }
        warnings.addAll(Warnings.of(assembler.counts));
        subscriber.checkReadable();
        return true;
    }

    /** Returns null if no estimate came in that time. */
    public @Nullable Item next(long millis) throws InterruptedException {
        return items.poll(millis, TimeUnit.MILLISECONDS);
    }

    public boolean hasEnded() {
        return listening.isDone() && items.isEmpty();
    }

    /** Stops listening, and throws what went wrong, if anything did. Returns how many estimates were missed. */
    public long close() throws InterruptedException {
        closing = true;
        subscriber.stop();
        items.clear();
        try {
            listening.get();
        } catch (ExecutionException failed) {
            LangUtil.rethrowUnchecked(Objects.requireNonNull(failed.getCause()));
        }
        return assembler.counts.missed;
    }

    public String[] takeWarnings() {
        List<String> taken = new ArrayList<>();
        for (String line = warnings.poll(); line != null; line = warnings.poll()) {
            taken.add(line);
        }
        return taken.toArray(String[]::new);
    }

    private final class Handler implements MessageAssembler.Handler {
        private int[] shape = {};

        @Override
        public void onLink(Link link) {
            shape = LinkBridge.of(link).channelShape();
        }

        @Override
        public void onMessage(Message header, Publication publication) throws IOException {
            try {
                if (!header.holdsWeights() && !closing) {
                    items.put(new Item(publication, shape));
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
    }
}
