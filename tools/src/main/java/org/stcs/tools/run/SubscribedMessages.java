package org.stcs.tools.run;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.tools.report.OutputReport;
import org.stcs.tools.report.SubscriberReport;
import org.stcs.tools.report.Unwritten;

/** Passes a subscriber's messages to the consumers, which it makes once the first message has given the link. */
final class SubscribedMessages implements MessageAssembler.Handler, Closeable {
    final SubscriberReport reception = new SubscriberReport();
    Runnable onClosedPipe = () -> {};

    private final OutputStream pipe = new FileOutputStream(FileDescriptor.out);
    private final OutputSettings output;
    private final AeronPublishers publishers;
    private final boolean piped;
    private final Log log;
    private @Nullable Consumers consumers;
    private @Nullable Message joined;

    SubscribedMessages(OutputSettings output, AeronPublishers publishers, boolean piped, Log log) {
        this.output = output;
        this.piped = piped;
        this.log = log;
        this.publishers = publishers;
    }

    @Override
    public void onLink(Link link) throws IOException {
        int streams = AssemblyRules.network(link).maxStreams();
        consumers = new Consumers(
                output, publishers, new RunInput(link, OptionalLong.empty(), List.of(), streams, false, true), log);
        consumers.begin();
        joined = piped ? Message.whole(link) : null;
    }

    @Override
    public void onMessage(Message header, Publication publication) throws IOException {
        reception.add(publication, header.holdsWeights());
        if (joined != null) {
            try {
                joined.writeJoined(header, publication.estimate().channel(), pipe);
            } catch (IOException readerHasLeft) {
                onClosedPipe.run();
            }
        }
        Objects.requireNonNull(consumers).accept(header, publication);
    }

    /** If nothing came, older files of the same names are left as they were. */
    OutputReport finish() throws IOException {
        return consumers == null
                ? new OutputReport(
                        null, Unwritten.NONE, null, List.of(), List.of("nothing was received, so no file was written"))
                : consumers.finish();
    }

    @Override
    public void close() {
        CloseHelper.close(consumers);
    }
}
