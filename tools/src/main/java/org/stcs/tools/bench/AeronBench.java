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

/**
 * Times a paced stream from an estimate's publication until a subscriber has checked and decoded it. Every thread idles
 * as it does in real use.
 */
final class AeronBench implements MessageAssembler.Handler {
    private final Histogram times = Times.newHistogram();
    private final Scenario scenario;
    private final PacedPasses passes;

    private AeronBench(Scenario scenario, PacedPasses passes) {
        this.scenario = scenario;
        this.passes = passes;
    }

    static List<Figure> run(long nanos) throws IOException, InterruptedException {
        Scenario scenario = Scenario.walking(nanos);
        // A stream id of its own keeps real subscribers from receiving these estimates.
        String ipc = "aeron:ipc?stream-id=" + -ProcessHandle.current().pid();
        try (FftUnit unit = new FftUnit()) {
            PacedPasses passes = new PacedPasses(scenario, unit);
            return unit.express(
                    "aeron",
                    List.of(
                            new AeronBench(scenario, passes).measure("aeron:ipc", ipc, nanos),
                            new AeronBench(scenario, passes).measure("aeron:udp, loopback", loopback(), nanos),
                            new AeronBench(scenario, passes)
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
        try (AeronWriter aeron = new AeronWriter(channel, null, Cell.LINK, false);
                Subscriber subscriber = new Subscriber(List.of(channel), null, new MessageAssembler(this))) {
            MessageWriter messages = aeron.newMessageWriter(Cell.LINK);
            aeron.awaitSubscriber();
            FutureTask<Boolean> listening = new FutureTask<>(() -> {
                subscriber.run(Long.MAX_VALUE);
                return true;
            });
            new Thread(listening, "stcs-subscriber").start();
            try {
                Consumer<Pipeline> attach = aeron.neverBlocks()
                        ? pipeline -> pipeline.attachDirect(messages::send)
                        : pipeline -> pipeline.attachQueued(messages::send);
                passes.run(List.of(new PacedPasses.PipelineSetup(scenario.live(1), attach)), nanos);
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
