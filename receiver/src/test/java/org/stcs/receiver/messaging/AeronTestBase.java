package org.stcs.receiver.messaging;

import io.aeron.Aeron;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import org.stcs.estimator.Link;

/** Real media drivers, in this process and on loopback. Each loop ends with the test's time limit at the latest. */
abstract class AeronTestBase {
    static final Link LINK = Link.seeded(256, 32, 103, 1);

    /** Its own, so that other runs on the machine stay out of it. */
    final String ipc = "aeron:ipc?stream-id=" + (1 + new SecureRandom().nextInt(1 << 30));

    static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static Subscriber subscriber(String channel, Path driver, Mail mail) throws IOException {
        return new Subscriber(List.of(AeronUri.parse(channel)), driver, mail.assembler);
    }

    static void poll(Subscriber subscriber) throws IOException, InterruptedException {
        if (subscriber.poll() == 0) {
            Thread.sleep(1);
        }
    }

    /** Sends until the subscriber has one more, and then lets it take all that is on its way. The others keep up. */
    static void sendUntilHeard(MessageWriter messageWriter, Subscriber subscriber, Mail mail, Subscriber... others)
            throws IOException, InterruptedException {
        long first = messageWriter.sent() + messageWriter.unsent();
        while (mail.blocks.isEmpty() || mail.blocks.get(mail.blocks.size() - 1) < first) {
            messageWriter.send(Mail.estimate(LINK, messageWriter.sent() + messageWriter.unsent()));
            for (int turn = 0; turn < 20; turn++) {
                poll(subscriber);
                for (Subscriber other : others) {
                    other.poll();
                }
            }
        }
    }

    static Aeron client(Path driver) throws AeronSetupException {
        return Clients.connect(driver, Clients.Owner.EXTERNAL, false, error -> {});
    }
}
