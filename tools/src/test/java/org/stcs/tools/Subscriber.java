package org.stcs.tools;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.List;

/** {@code stcs subscribe} in a JVM of its own. */
final class Subscriber implements AutoCloseable {
    final Program program;

    /** Returns once it is listening. */
    Subscriber(Object... arguments) throws IOException, InterruptedException {
        program = new Program(Run.java(), "subscribe", List.of(Run.words(arguments)));
        try {
            program.awaitLog("(listening) on aeron");
        } catch (AssertionError never) {
            program.close();
            throw never;
        }
    }

    /** A channel with a random stream id, so that no other process on the machine uses it. */
    static String ownIpcChannel() {
        return "aeron:ipc?stream-id=" + (1 + new SecureRandom().nextInt(1 << 30));
    }

    static String ownUdpChannel() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return "aeron:udp?endpoint=127.0.0.1:" + socket.getLocalPort();
        }
    }

    /** Waits until {@code --pipe} has written this many messages, each of so many complex values. */
    void awaitMessages(int count, int values) throws IOException, InterruptedException {
        program.awaitOutput(count * (128 + 8L * values));
    }

    /** Sends SIGSTOP with the shell's built-in {@code kill}, since a small system lacks the program. */
    void pause() throws IOException, InterruptedException {
        Run.program("sh", "-c", "kill -STOP " + program.process.pid()).succeeded();
    }

    /** Sends SIGTERM. A publisher in shared memory ends only after its subscribers have read everything. */
    Run stop() throws IOException, InterruptedException {
        program.process.destroy();
        return program.await().succeeded();
    }

    @Override
    public void close() throws IOException {
        program.close();
    }
}
