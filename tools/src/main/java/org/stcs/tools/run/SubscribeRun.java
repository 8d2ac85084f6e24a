package org.stcs.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stcs.receiver.messaging.AeronUri;
import org.stcs.receiver.messaging.MessageAssembler;
import org.stcs.receiver.messaging.Subscriber;
import org.stcs.receiver.precoding.PrecoderKind;
import org.stcs.receiver.precoding.PrecoderWarmUp;
import org.stcs.replay.file.InputFile;
import org.stcs.tools.output.OutputNames;
import org.stcs.tools.report.OutputReport;
import org.stcs.tools.report.SubscriberReport;

/**
 * Takes the estimates that receivers publish, until a signal or the idle timeout ends it.
 *
 * @param description the channels as the user wrote them, for the log
 * @param piped whether each message is also written to standard output
 */
public record SubscribeRun(
        List<AeronUri> channels, String description, long idleNanos, boolean piped, OutputSettings output) {
    /** What was received and missed, and what became of it. */
    public record Result(SubscriberReport reception, MessageAssembler.Counts counts, OutputReport outputs) {}

    public void run(Log log, SummaryPrinter<Result> printer) throws IOException, InterruptedException {
        checkFiles();
        try (AeronPublishers publishers = new AeronPublishers(output, null, false);
                SubscribedMessages handler = new SubscribedMessages(output, publishers, piped, log)) {
            PrecoderKind precoder = output.precoding().kind();
            if (precoder != null) {
                PrecoderWarmUp.run(precoder, false, log::warn);
            }
            publishers.awaitSubscribers();
            MessageAssembler assembler = new MessageAssembler(handler);
            Subscriber subscriber = new Subscriber(channels, output.aeronDirectory(), assembler);
            try (StopSignals ignored = StopSignals.calling(subscriber::stop)) {
                try (subscriber) {
                    handler.onClosedPipe = subscriber::stop;
                    subscriber.onWarning(log::warn);
                    log.line("listening on " + description);
                    subscriber.run(idleNanos);
                }
                // The signal handlers are still installed, so a first Ctrl-C cannot leave the files unfinished.
                printer.print(new Result(handler.reception, assembler.counts, handler.finish()));
                subscriber.checkReadable();
            }
        }
    }

    /** The files are opened only when the first message gives their shapes, so bad names are looked for beforehand. */
    private void checkFiles() throws IOException {
        List<Path> inputs =
                output.truth() == null ? List.of() : List.of(output.truth().file());
        for (Path input : inputs) {
            InputFile.open(input).close();
        }
        for (Path file : output.files()) {
            OutputNames.checkWritable(file, inputs);
        }
    }
}
