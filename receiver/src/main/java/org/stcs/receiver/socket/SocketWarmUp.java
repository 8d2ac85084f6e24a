package org.stcs.receiver.socket;

import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.SenderFilter;

/**
 * Polls a socket and decodes synthetic datagrams, once per JVM. Otherwise the first real block would wait for
 * milliseconds while the JDK's socket code is loaded and compiled. The socket is never bound, because users are
 * promised that the program listens only on the addresses that they name.
 */
public final class SocketWarmUp {
    private static final boolean ON_LINUX = "Linux".equals(System.getProperty("os.name"));
    private static final int DATAGRAMS = 12_000;
    private static final long TIME_LIMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private SocketWarmUp() {}

    /** Runs only on Linux, because other systems may refuse to read an unbound socket. */
    public static void run(Link link) throws IOException {
        if (ON_LINUX && DatagramReader.isDirect() && FRESH_JVM.getAndSet(false)) {
            play(link);
        }
    }

    /** Returns how many slots were decoded. */
    static int play(Link link) throws IOException {
        int[] slots = {0};
        Address secondSender = new Address().setEthernet(0);
        try (DatagramChannel unbound = DatagramChannel.open();
                DatagramReader reader = new DatagramReader(unbound)) {
            SenderFilter decoder = WireSettings.NATIVE.senderFilter(
                    link,
                    AssemblyRules.network(link),
                    (stream, slot, nanos, samples, offset) -> slots[0]++,
                    new Findings(new Counters()));
            Encoder encoder = WireSettings.NATIVE.encoder(link, (datagram, count) -> {
                reader.read();
                reader.datagram.putBytes(0, datagram, 0, datagram.limit());
                decoder.accept(0, reader.source, reader.datagram, datagram.limit());
                decoder.accept(0, secondSender, reader.datagram, datagram.limit());
            });
            float[] samples = new float[2 * link.slotSize()];
            long deadline = System.nanoTime() + TIME_LIMIT_NANOS;
            int slot = 0;
            do {
                encoder.put(0, slot, samples);
                reader.wakeUp();
                reader.await();
            } while (++slot < DATAGRAMS && System.nanoTime() - deadline < 0);
        }
        return slots[0];
    }
}
