package org.stcs.tools.profile;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.SourcePort;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;

/** Carries slots through the kernel to the receiver's own socket, one native datagram each. */
final class Loopback implements Closeable {
    private final UdpSource source;
    private final DatagramChannel channel;
    private final Encoder encoder;
    private final KernelDrops drops;
    private @Nullable Future<UdpSource.Ending> listening;

    Loopback(Link link, int bufferBytes) throws IOException {
        source = UdpSource.bind(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), bufferBytes, link, WireSettings.NATIVE);
        DatagramChannel connected = UdpSource.channelFor(source.address()).connect(source.address());
        channel = connected;
        encoder = WireSettings.NATIVE.encoder(link, (datagram, slots) -> connected.write(datagram));
        drops = new KernelDrops(source.address());
    }

    void listen(SourcePort port, ExecutorService threads) {
        listening = threads.submit(() -> source.run(port, DatagramTap.NONE, Long.MAX_VALUE));
    }

    void put(int stream, long slot, float[] samples) throws IOException {
        encoder.put(stream, slot, samples);
    }

    /** Returns once what the socket holds has been read. */
    void finish(SourcePort port) throws IOException, InterruptedException {
        source.stop();
        Profiler.await(Objects.requireNonNull(listening));
        port.counters().add(Counter.KERNEL_DROPS, drops.read().orElse(0));
    }

    @Override
    public void close() throws IOException {
        try (source) {
            channel.close();
        }
    }
}
