package org.stcs.tools.profile;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.SourcePort;
import org.stcs.receiver.socket.DatagramTap;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.socket.SocketWarmUp;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Encoder;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.tools.timing.Tasks;

/** Carries slots through the kernel to the receiver's own socket, one native datagram each. */
final class Loopback implements Closeable {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final int WARM_UP_DATAGRAMS = 12_000;
    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private final UdpSource source;
    private final DatagramChannel channel;
    private final Encoder encoder;
    private final KernelDrops drops;
    private @Nullable Future<UdpSource.Ending> listening;

    Loopback(Link link, int bufferBytes) throws IOException {
        source = UdpSource.bind(ANY_PORT, bufferBytes, link, WireSettings.NATIVE, AddressPattern.ANY);
        DatagramChannel connected = sendingTo(source.address());
        channel = connected;
        encoder = WireSettings.NATIVE.encoder(link, (datagram, slots) -> connected.write(datagram));
        drops = new KernelDrops(source.address());
    }

    private static DatagramChannel sendingTo(SocketAddress address) throws IOException {
        return UdpSource.channelFor(ANY_PORT).bind(ANY_PORT).connect(address);
    }

    /**
     * Warms up the receiver as {@code receive} does. The sender is warmed up too, or its delays would count as the
     * receiver's.
     */
    static void warmUp(Link link) throws IOException {
        if (FRESH_JVM.getAndSet(false)) {
            try (DatagramChannel unread = UdpSource.channelFor(ANY_PORT).bind(ANY_PORT);
                    DatagramChannel sender = sendingTo(unread.getLocalAddress())) {
                ByteBuffer datagram = ByteBuffer.allocateDirect(1);
                for (int sent = 0; sent < WARM_UP_DATAGRAMS; sent++) {
                    sender.write(datagram.clear());
                }
            }
        }
        SocketWarmUp.run(link);
    }

    void listen(SourcePort port, ExecutorService threads) {
        listening = threads.submit(() -> source.run(port, DatagramTap.NONE, Long.MAX_VALUE));
    }

    void put(int stream, long slot, float[] samples) throws IOException {
        encoder.put(stream, slot, samples);
    }

    /** Returns once every datagram in the socket has been read. */
    void finish(SourcePort port) throws IOException, InterruptedException {
        source.stop();
        Tasks.await(Objects.requireNonNull(listening));
        drops.countInto(port.counters());
    }

    @Override
    public void close() throws IOException {
        try (source) {
            channel.close();
        }
    }
}
