package org.stcs.tools.bench;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.messaging.Channel;
import org.stcs.receiver.messaging.Inbox;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.messaging.Outbox;
import org.stcs.receiver.messaging.Outlet;
import org.stcs.receiver.messaging.Subscriber;

/** From an estimate's publication to a subscriber having checked and decoded it, with every thread idling as it does in use. */
final class AeronBench implements Inbox.Handler {
    private static final long BLOCK_NANOS = 2_000_000;

    private final Histogram times = Figure.newHistogram();
    private volatile boolean counting;

    private AeronBench() {}

    static List<Figure> run(long nanos) throws IOException, InterruptedException {
        Cell cell = new Cell(1);
        // A stream of its own keeps real subscribers out of it.
        String ipc = "aeron:ipc?stream-id=" + -ProcessHandle.current().pid();
        return List.of(
                new AeronBench().measure("aeron:ipc", ipc, cell, nanos),
                new AeronBench().measure("aeron:udp, loopback", loopback(), cell, nanos),
                new AeronBench().measure("aeron:udp, loopback, mtu=8k", loopback() + "|mtu=8k", cell, nanos));
    }

    private static String loopback() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            return "aeron:udp?endpoint=127.0.0.1:" + free.getLocalPort();
        }
    }

    private Figure measure(String name, String uri, Cell cell, long nanos) throws IOException, InterruptedException {
        Channel channel = Channel.parse(uri);
        try (Outlet outlet = new Outlet(channel, null, Cell.LINK, false);
                Subscriber subscriber = new Subscriber(List.of(channel), null, new Inbox(this));
                Pipeline pipeline = cell.newPipeline(1)) {
            Outbox outbox = outlet.newOutbox(Cell.LINK);
            pipeline.attachQueued(outbox::send);
            FutureTask<Boolean> listening = new FutureTask<>(() -> {
                subscriber.run(Long.MAX_VALUE);
                return true;
            });
            new Thread(listening, "stcs-subscriber").start();
            try {
                Period period = new Period(nanos);
                for (long block = 0; period.goesOn(); block++) {
                    counting = period.counts();
                    cell.put(pipeline, block);
                    LockSupport.parkNanos(BLOCK_NANOS);
                }
                pipeline.finish();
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
        if (counting) {
            times.recordValue(Math.max(System.nanoTime() - publication.publishedNanos(), 0));
        }
    }
}
