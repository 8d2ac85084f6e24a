package org.stcs.tools.command;

import java.io.IOException;
import org.stcs.replay.capture.Capture;
import org.stcs.tools.inspect.Survey;
import org.stcs.tools.inspect.SurveyReport;
import org.stcs.tools.report.ProgressBar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Say what a capture holds: link, length, power, gaps and findings. It works without a link too.",
        footer = "%nExample:%n  stcs inspect captures/walk")
final class InspectCommand extends Subcommand {
    @Mixin
    private CaptureOptions input = new CaptureOptions();

    @Mixin
    private WireOptions wire = new WireOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    void run() throws IOException, InterruptedException {
        try (Capture capture = input.openWithOrWithoutLink(input.readLink(), wire)) {

            SurveyReport report;
            try (ProgressBar bar = ProgressBar.onTerminal(err())) {

                report = new SurveyReport(Survey.of(capture, bar), capture.hasLink());
            }
            print(json ? report.json() : report.text(), report.warnings());
        }
    }
}
