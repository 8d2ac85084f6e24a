package org.stcs.receiver.socket;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;

/** Waits for datagrams and takes them one at a time, whoever sent them. Closing it leaves the channel open. */
final class DatagramReader implements Closeable {
    static final boolean ON_LINUX = "Linux".equals(System.getProperty("os.name"));

    /** How often a quiet socket lets timeouts act. */
    private static final long QUIET_TICK_MILLIS = 5;

    private final Selector selector;
    private final Taker taker;

    private interface Taker {
        boolean take(ByteBuffer into) throws IOException;
    }

    private DatagramReader(SelectableChannel channel, Taker portable) throws IOException {
        channel.configureBlocking(false);
        taker = ON_LINUX ? asFile(channel, portable) : portable;
        selector = Selector.open();
        channel.register(selector, SelectionKey.OP_READ);
    }

    static DatagramReader of(DatagramChannel socket) throws IOException {
        return new DatagramReader(socket, into -> socket.receive(into) != null);
    }

    /** On Linux, a pipe goes through the same code as a socket. */
    static DatagramReader of(Pipe.SourceChannel pipe) throws IOException {
        return new DatagramReader(pipe, into -> pipe.read(into) > 0);
    }

    /**
     * {@link DatagramChannel#receive} allocates an address each time the sender changes, which with two radios means a
     * collection every few seconds. Linux can read the socket as a file, which asks for no address.
     */
    private static Taker asFile(SelectableChannel channel, Taker portable) {
        try {
            Object descriptor =
                    Class.forName("sun.nio.ch.SelChImpl").getMethod("getFD").invoke(channel);
            // The socket owns the descriptor, so this view is never closed.
            FileChannel view = new FileInputStream((FileDescriptor) descriptor).getChannel();
            // No datagram reads as 0 bytes, and an empty one as the end of a file.
            return into -> view.read(into) != 0;
        } catch (ReflectiveOperationException notOpened) {
            return portable;
        }
    }

    /** Returns whether there was one. It may be empty. */
    boolean read(ByteBuffer into) throws IOException {
        return taker.take(into);
    }

    /** Returns once there is a datagram, or after a few milliseconds. */
    void await() throws IOException {
        selector.select(key -> {}, QUIET_TICK_MILLIS);
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }
}
