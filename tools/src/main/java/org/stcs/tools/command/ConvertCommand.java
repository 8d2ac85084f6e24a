package org.stcs.tools.command;

import static org.stcs.tools.report.TextSummary.line;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.link.GivenLink;
import org.stcs.tools.convert.Conversion;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.report.TextSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Write a capture's blocks in another format, as complex float32.",
            "Without a link, an array keeps its shape, so channels and estimates convert too."
        },
        footer = "%nExample:%n  stcs convert captures/walk walk.mat")
final class ConvertCommand extends Subcommand {
    @Mixin
    private CaptureOptions input = new CaptureOptions();

    @Parameters(
            index = "1",
            paramLabel = "OUTPUT",
            description =
                    "A name that ends in .npy, .mat or .cf32. Any other makes a SigMF pair, which carries the link.")
    private Path output = Path.of("");

    @Mixin
    private WireOptions wire = new WireOptions();

    @Mixin
    private SelectionOptions selection = new SelectionOptions();

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Override
    void run() throws IOException, InterruptedException {
        GivenLink given = input.readLink();
        try (Capture capture = input.openWithOrWithoutLink(given, wire)) {
            Conversion conversion =
                    new Conversion(capture, fromOptions(() -> selection.playback(Double.POSITIVE_INFINITY)));
            Conversion.Result result;
            try (ProgressBar bar = ProgressBar.onTerminal(err())) {
                bar.follow(conversion::progress);
                result = conversion.writeTo(output, CaptureOptions.files(capture, given));
            }
            if (result.blocks() == 0) {
                throw new BadInputException(input.path(), selection.noBlocksMessage());
            }
            print(json ? json(result) : text(capture, result), result.warnings());
        }
    }

    private String text(Capture capture, Conversion.Result result) {
        return line("Read", "%s", TextSummary.printable(capture.format()))
                + line(
                        "Wrote",
                        "%s: %s%,d blocks of %s",
                        output,
                        result.users() > 1 ? result.users() + " users, each with " : "",
                        result.blocks(),
                        Content.OBSERVATIONS.blockShape(capture.link()).stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(" x ")));
    }

    private static String json(Conversion.Result result) throws IOException {
        return Documents.toJson(JsonNodeFactory.instance
                .objectNode()
                .put("users", result.users())
                .put("blocks", result.blocks())
                .put("missing_slots", result.missingSlots()));
    }
}
