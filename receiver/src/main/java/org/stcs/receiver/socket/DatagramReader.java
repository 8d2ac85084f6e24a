package org.stcs.receiver.socket;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;

/** Takes one datagram from a non-blocking socket, whoever sent it. */
@FunctionalInterface
interface DatagramReader {
    /** Returns whether there was one. It may be empty. */
    boolean read(ByteBuffer into) throws IOException;

    /**
     * {@link DatagramChannel#receive} allocates an address each time the sender changes, which with two radios means a
     * collection every few seconds. Linux can read the socket as a file, which asks for no address.
     */
    static DatagramReader of(DatagramChannel channel) {
        DatagramReader portable = into -> channel.receive(into) != null;
        if (!"Linux".equals(System.getProperty("os.name"))) {
            return portable;
        }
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
}
