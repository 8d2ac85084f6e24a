package org.stcs.tools.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.stcs.tools.bench.Bench;
import org.stcs.tools.bench.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description =
                "Measure this machine on the paper's link, each figure beside a peer. Run it with nothing else running.",
        footer = "%nExample:%n  stcs bench handoff workers")
final class BenchCommand extends Subcommand {
    private static final double MAX_SECONDS = 3600;

    @Parameters(paramLabel = "NAME", description = "handoff, aeron, workers or precoder. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "S", description = "For each figure. Default: ${DEFAULT-VALUE}.")
    private double seconds = 3;

    @Override
    void run() throws IOException, InterruptedException {
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw badUsage("--seconds must be above 0 and at most 3600");
        }
        String[] known = Stream.of(Bench.values()).map(Bench::text).toArray(String[]::new);
        List<String> chosen = fromOptions(() -> names.stream()
                .map(name -> Choices.oneOf("a benchmark", name, known))
                .toList());
        for (Bench bench : Bench.values()) {
            if (chosen.isEmpty() || chosen.contains(bench.text())) {
                bench.run((long) (seconds * 1e9)).forEach(figure -> out().println(line(figure)));
            }
        }
    }

    private static String line(Figure figure) {
        StringBuilder line = new StringBuilder(String.format("%-32s", figure.name()));
        figure.values()
                .forEach((key, value) ->
                        line.append(String.format(Locale.ROOT, value < 100 ? "  %s %.2f" : "  %s %.0f", key, value)));
        return line.toString();
    }
}
