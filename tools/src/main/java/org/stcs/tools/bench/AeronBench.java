package org.stcs.tools.bench;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.messaging.AeronWriter;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.receiver.messaging.MessageWriter;
import org.stcs.receiver.messaging.Subscriber;
import org.stcs.tools.timing.Tasks;
import org.stcs.tools.timing.Times;

/** From an estimate's publication to a subscriber having checked and decoded it, on a paced stream, with every thread idling as it does in use. */
final class AeronBench implements MessageAssembler.Handler {
    private final Histogram times = Times.newHistogram();
    private final Scene scene;
    private final PacedPasses passes;

    private AeronBench(Scene scene, PacedPasses passes) {
        this.scene = scene;
        this.passes = passes;
    }

    static List<Figure> run(long nanos) throws IOException, InterruptedException {
        Scene scene = Scene.walking(nanos);
        // A stream of its own keeps real subscribers out of it.
        String ipc = "aeron:ipc?stream-id=" + -ProcessHandle.current().pid();
        try (FftUnit unit = new FftUnit()) {
            PacedPasses passes = new PacedPasses(scene, unit);
            return unit.express(
                    "aeron",
                    List.of(
                            new AeronBench(scene, passes).measure("aeron:ipc", ipc, nanos),
                            new AeronBench(scene, passes).measure("aeron:udp, loopback", loopback(), nanos),
                            new AeronBench(scene, passes)
                                    .measure("aeron:udp, loopback, mtu=8k", loopback() + "|mtu=8k", nanos),
                            Figure.ofTimes("aeron peer: jitter", passes.jitter)));
        }
    }

    private static String loopback() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            return "aeron:udp?endpoint=127.0.0.1:" + free.getLocalPort();
        }
    }

    private Figure measure(String name, String uri, long nanos) throws IOException, InterruptedException {
        AeronUri channel = AeronUri.parse(uri);
        try (AeronWriter outlet = new AeronWriter(channel, null, Cell.LINK, false);
                Subscriber subscriber = new Subscriber(List.of(channel), null, new MessageAssembler(this))) {
            MessageWriter outbox = outlet.newMessageWriter(Cell.LINK);
            outlet.awaitSubscriber();
            FutureTask<Boolean> listening = new FutureTask<>(() -> {
                subscriber.run(Long.MAX_VALUE);
                return true;
            });
            new Thread(listening, "stcs-subscriber").start();
            try {
                Consumer<Pipeline> attach = outlet.neverBlocks()
                        ? pipeline -> pipeline.attachDirect(outbox::send)
                        : pipeline -> pipeline.attachQueued(outbox::send);
                passes.run(List.of(new PacedPasses.Contender(scene.live(1), attach)), nanos);
            } finally {
                subscriber.stop();
                Tasks.await(listening);
            }
        }
        return Figure.ofTimes(name, times);
    }

    @Override
    public void onLink(Link link) {}

    @Override
    public void onMessage(Message header, Publication publication) {
        passes.record(times, publication, System.nanoTime() - publication.publishedNanos());
    }
}
