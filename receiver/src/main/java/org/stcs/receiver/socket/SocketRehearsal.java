package org.stcs.receiver.socket;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.stcs.estimator.Link;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.codec.Findings;

/**
 * Sends made-up datagrams to a throwaway loopback socket, once in a JVM. Otherwise the first real block waits for
 * milliseconds while the JDK's socket code is loaded and compiled.
 */
public final class SocketRehearsal {
    private static final int DATAGRAMS = 12_000;
    private static final long TIME_LIMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private SocketRehearsal() {}

    public static void run(Link link) throws IOException {
        if (!FRESH_JVM.getAndSet(false)) {
            return;
        }
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (UdpSource source = UdpSource.bind(any, NativeDatagram.CAPACITY, link, WireSettings.NATIVE);
                DatagramChannel sender = UdpSource.channelFor(any).connect(source.address())) {
            Encoder encoder = WireSettings.NATIVE.encoder(link, (datagram, slots) -> sender.write(datagram));
            Decoder decoder = WireSettings.NATIVE.decoder(
                    link, (stream, slot, nanos, samples, offset) -> {}, new Findings(new Counters()));
            float[] samples = new float[2 * link.subcarriers()];
            long deadline = System.nanoTime() + TIME_LIMIT_NANOS;
            for (int slot = 0; slot < DATAGRAMS && System.nanoTime() - deadline < 0; slot++) {
                encoder.put(0, slot, samples);
                source.rehearse(decoder);
            }
        } catch (SocketException noLoopback) {
            // The run itself needs none, and only starts a little slower.
        }
    }
}
