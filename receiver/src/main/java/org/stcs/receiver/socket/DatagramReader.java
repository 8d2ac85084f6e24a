package org.stcs.receiver.socket;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.sender.Address;

/**
 * Waits for datagrams and takes them one at a time, each with its source. Closing it leaves the channel open.
 *
 * <p>Users are promised that the socket's thread allocates nothing. {@link DatagramChannel#receive} allocates an
 * address each time the sender changes, which with two radios causes a garbage collection every few seconds. So this
 * class calls the JDK's native method under it. A program that uses the library without {@code --add-opens} must still
 * receive, and falls back on {@code receive}.
 *
 * <p>The native method leaves the source as a {@code sockaddr}, in network byte order:
 *
 * <pre>
 *   0        2      4                     8
 *   | family | port | IPv4 address, or flow | IPv6 address
 * </pre>
 */
final class DatagramReader implements Closeable {
    /** The longest wait on an idle socket, after which the caller checks its timeouts. */
    static final long QUIET_TICK_MILLIS = 5;

    /** The size of a {@code sockaddr_storage}. */
    private static final int ADDRESS_BYTES = 128;

    private static final ByteOrder ORDER = ByteOrder.BIG_ENDIAN;

    /** The native method, or null if {@code sun.nio.ch} is not opened or lacks it. */
    private static final @Nullable MethodHandle RECEIVE = findReceive();

    private final ByteBuffer bytes = ByteBuffer.allocateDirect(NativeDatagram.CAPACITY);
    private final UnsafeBuffer socketAddress = new UnsafeBuffer(ByteBuffer.allocateDirect(ADDRESS_BYTES));

    /** The last datagram read, starting at offset 0. */
    final UnsafeBuffer datagram = new UnsafeBuffer(bytes);

    /** The source of the last datagram read. */
    final Address source = new Address();

    private final DatagramChannel channel;
    private final @Nullable FileDescriptor descriptor;
    private final boolean ipv6;
    private final Selector selector;

    DatagramReader(DatagramChannel channel) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        descriptor = RECEIVE == null ? null : descriptorOf(channel);
        ipv6 = channel.getLocalAddress() instanceof InetSocketAddress own && own.getAddress() instanceof Inet6Address;
        selector = Selector.open();
        channel.register(selector, SelectionKey.OP_READ);
    }

    /** Whether the native method is used. It allocates nothing, and does not bind an unbound channel. */
    static boolean isDirect() {
        return RECEIVE != null;
    }

    private static @Nullable MethodHandle findReceive() {
        try {
            Class<?> owner = Class.forName("sun.nio.ch.DatagramChannelImpl");
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findStatic(
                            owner,
                            "receive0",
                            MethodType.methodType(
                                    int.class, FileDescriptor.class, long.class, int.class, long.class, boolean.class));
        } catch (ReflectiveOperationException notOpened) {
            return null;
        }
    }

    private static FileDescriptor descriptorOf(DatagramChannel channel) throws IOException {
        try {
            return (FileDescriptor)
                    Class.forName("sun.nio.ch.SelChImpl").getMethod("getFD").invoke(channel);
        } catch (ReflectiveOperationException unexpected) {
            throw new IOException(unexpected);
        }
    }

    /** Returns the next datagram's length, which may be 0, or a negative number if there is none. */
    int read() throws IOException {
        if (RECEIVE == null) {
            if (!(channel.receive(bytes.clear()) instanceof InetSocketAddress from)) {
                return -1;
            }
            source.setUdp(from.getAddress(), from.getPort());
            return bytes.position();
        }
        int length;
        try {
            length = (int) RECEIVE.invokeExact(
                    descriptor, datagram.addressOffset(), datagram.capacity(), socketAddress.addressOffset(), false);
        } catch (IOException | RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable undeclared) {
            throw new IOException(undeclared);
        }
        int port = socketAddress.getChar(2, ORDER);
        if (ipv6) {
            source.setUdp(socketAddress.getLong(8, ORDER), socketAddress.getLong(16, ORDER), port);
        } else {
            source.setUdp(0, Address.mapped(socketAddress.getInt(4, ORDER)), port);
        }
        return length;
    }

    /** Returns once there is a datagram, or after a few milliseconds. */
    void await() throws IOException {
        selector.select(key -> {}, QUIET_TICK_MILLIS);
    }

    /** Makes the next {@link #await} return at once. */
    void wakeUp() {
        selector.wakeup();
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }
}
