package org.stcs.tools.command;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.messaging.Message;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.receiver.messaging.Subscriber;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecoderWarmUp;
import org.stcs.replay.file.InputFile;
import org.stcs.tools.output.OutputNames;
import org.stcs.tools.report.Reception;
import org.stcs.tools.report.Unwritten;
import org.stcs.tools.report.Uses;
import org.stcs.tools.report.Warnings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "subscribe",
        description =
                "Take the estimates that receivers publish over Aeron, until Ctrl-C. It may start before or after them.",
        footer =
                "%nExample:%n  stcs subscribe aeron:ipc --out 'user-{stream}.npy' --precoder rzf --weights weights.npy")
final class SubscribeCommand extends Subcommand {
    @Parameters(
            paramLabel = "CHANNEL",
            arity = "1..*",
            description = "As in aeron:ipc or aeron:udp?endpoint=HOST:PORT.")
    private List<String> channelNames = new ArrayList<>();

    @Mixin
    private IdleOption idle = new IdleOption();

    @Option(names = "--pipe", description = "Write each message to standard output, for another program to read.")
    private boolean piped;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    void run() throws IOException, InterruptedException {
        List<AeronUri> channels = fromOptions(
                () -> channelNames.stream().distinct().map(AeronUri::parse).toList());
        long idleNanos = fromOptions(idle::nanos);
        checkOutputs();
        try (Outlets outlets = new Outlets(List.of(), output, null, false);
                Taker taker = new Taker(outlets)) {
            PrecoderKind precoder = output.precoding.kind();
            if (precoder != null) {
                PrecoderWarmUp.run(precoder, false, this::warn);
            }
            outlets.awaitSubscribers();
            MessageAssembler inbox = new MessageAssembler(taker);
            Subscriber subscriber = new Subscriber(channels, output.aeronDirectory, inbox);
            try (StopSignals ignored = StopSignals.calling(subscriber::stop)) {
                try (subscriber) {
                    taker.onClosedPipe = subscriber::stop;
                    subscriber.onWarning(this::warn);
                    log("listening on " + String.join(" and ", channelNames));
                    subscriber.run(idleNanos);
                }
                // A first signal that comes now must not cost the files.
                summarise(taker.reception, inbox.counts, taker.finish());
                subscriber.checkReadable();
            }
        }
    }

    private void summarise(Reception reception, MessageAssembler.Counts counts, Uses uses) throws IOException {
        String summary = output.json ? reception.json(counts, uses) : reception.text(counts, uses);
        if (piped) {
            err().print(summary);
            err().flush();
        }
        print(piped ? "" : summary, Warnings.of(counts, uses));
        uses.unwritten().throwIfFailed();
    }

    /** They are opened only once the first message has told their sizes, which would be late to refuse them. */
    private void checkOutputs() throws IOException {
        output.check(this, true);
        if (piped && output.json) {
            throw badUsage("--pipe and --json both need standard output");
        }
        if (output.truth != null) {
            InputFile.open(output.truth).close();
        }
        for (Path file : output.files()) {
            OutputNames.checkWritable(file, Stream.ofNullable(output.truth).toList());
        }
    }

    private final class Taker implements MessageAssembler.Handler, Closeable {
        final Reception reception = new Reception();
        Runnable onClosedPipe = () -> {};

        private final OutputStream pipe = new FileOutputStream(FileDescriptor.out);
        private final Outlets outlets;
        private @Nullable Consumers consumers;
        private @Nullable Message joined;

        Taker(Outlets outlets) {
            this.outlets = outlets;
        }

        @Override
        public void onLink(Link link) throws IOException {
            int streams = AssemblyRules.network(link).maxStreams();
            consumers = new Consumers(
                    output,
                    outlets,
                    new Feed(link, OptionalLong.empty(), List.of(), streams, false, true),
                    SubscribeCommand.this::log);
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
        Uses finish() throws IOException {
            return consumers == null
                    ? new Uses(
                            null,
                            Unwritten.NONE,
                            null,
                            List.of(),
                            List.of("nothing was received, so no file was written"))
                    : consumers.finish();
        }

        @Override
        public void close() {
            CloseHelper.close(consumers);
        }
    }
}
