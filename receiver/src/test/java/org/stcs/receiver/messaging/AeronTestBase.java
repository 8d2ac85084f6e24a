package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.aeron.Aeron;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.stcs.estimator.Link;
import org.stcs.receiver.Await;

/** Real media drivers, in this process and on loopback. */
abstract class AeronTestBase {
    static final Link LINK = Link.seeded(256, 32, 103, 1);

    /** The stream id is random, so that no other process on the machine uses it. */
    final String ipc = "aeron:ipc?stream-id=" + (1 + new SecureRandom().nextInt(1 << 30));

    static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static Subscriber subscriber(String channel, Path driver, NumberedEstimates received) throws IOException {
        return new Subscriber(List.of(AeronUri.parse(channel)), driver, received.assembler);
    }

    /** Sends the next estimate, and returns its block number. */
    static long send(MessageWriter messageWriter) {
        long block = messageWriter.sent() + messageWriter.unsent();
        messageWriter.send(NumberedEstimates.estimate(LINK, block));
        return block;
    }

    /** Reads all that has arrived, and returns whether the block was part of it or came earlier. */
    private static boolean hasReached(Subscriber subscriber, NumberedEstimates received, long block)
            throws IOException {
        while (subscriber.poll() > 0) {
            Thread.onSpinWait();
        }
        return !received.blocks.isEmpty() && received.blocks.get(received.blocks.size() - 1) >= block;
    }

    static void awaitBlock(Subscriber subscriber, NumberedEstimates received, long block) {
        Await.until("block " + block, () -> hasReached(subscriber, received, block));
        assertThat(received.blocks).contains(block);
    }

    /** A subscriber gets nothing that was sent before it joined, so this sends until it has a new block. */
    static void sendUntilHeard(MessageWriter messageWriter, Subscriber subscriber, NumberedEstimates received) {
        sendUntilHeard(messageWriter, subscriber, received, block -> {});
    }

    /** {@code afterEach} is called with each block that the publication has taken. */
    static void sendUntilHeard(
            MessageWriter messageWriter, Subscriber subscriber, NumberedEstimates received, LongConsumer afterEach) {
        long first = messageWriter.sent() + messageWriter.unsent();
        Await.until("a new block", () -> {
            if (hasReached(subscriber, received, first)) {
                return true;
            }
            long unsent = messageWriter.unsent();
            long block = send(messageWriter);
            if (messageWriter.unsent() == unsent) {
                afterEach.accept(block);
            }
            return false;
        });
    }

    /** Like {@link #sendUntilHeard}, and then waits until nothing is on its way to the subscriber any more. */
    static void connect(MessageWriter messageWriter, Subscriber subscriber, NumberedEstimates received) {
        AtomicLong newest = new AtomicLong();
        sendUntilHeard(messageWriter, subscriber, received, newest::set);
        awaitBlock(subscriber, received, newest.get());
    }

    static Aeron client(Path driver) throws AeronSetupException {
        return Clients.connect(driver, Clients.Owner.EXTERNAL, false, error -> {});
    }
}
