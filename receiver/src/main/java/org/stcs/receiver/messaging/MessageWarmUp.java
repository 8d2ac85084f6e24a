package org.stcs.receiver.messaging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/**
 * Writes and reads small messages until the JIT compiler has compiled that code. At one message per block, that would
 * take a minute.
 */
final class MessageWarmUp implements MessageAssembler.Handler {
    private static final int MESSAGES = 20_000;
    private static final AtomicBoolean FRESH_JVM = new AtomicBoolean(true);

    private MessageWarmUp() {}

    static void runOnce() {
        if (FRESH_JVM.getAndSet(false)) {
            Link link = Link.seeded(16, 4, 8, 1);
            MessageAssembler assembler = new MessageAssembler(new MessageWarmUp());
            MessageWriter messageWriter = new MessageWriter(link, (message, length) -> {
                try {
                    assembler.accept(message, 0, length);
                    return true;
                } catch (IOException impossible) {
                    throw new UncheckedIOException(impossible);
                }
            });
            Publication publication = Publication.create(link);
            for (int sent = 0; sent < MESSAGES; sent++) {
                publication.estimate().describe(sent, 8, 1, sent % 2 == 0);
                publication.estimate().rate(1, sent % 3 == 0 ? 0 : -20, 0);
                messageWriter.send(publication);
            }
        }
    }

    @Override
    public void onLink(Link link) {}

    @Override
    public void onMessage(Message header, Publication publication) {}
}
