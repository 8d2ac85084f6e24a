package org.stcs.tools.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.replay.file.Documents;
import org.stcs.tools.bench.Bench;
import org.stcs.tools.bench.Figure;
import org.stcs.tools.bench.PythonPeer;
import org.stcs.tools.report.JsonSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description =
                "Measure this machine on the paper's link, each figure beside a peer. Run it with nothing else running.",
        footer = "%nExample:%n  stcs bench iteration block")
final class BenchCommand extends Subcommand {
    private static final double MAX_SECONDS = 3600;

    @Parameters(
            paramLabel = "NAME",
            description = "iteration, block, work, latency, handoff, aeron, workers, memory or precoder. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "S", description = "For each figure. Default: ${DEFAULT-VALUE}.")
    private double seconds = 3;

    @Option(
            names = "--yardstick",
            paramLabel = "SCRIPT.py",
            description = "A peer for block: Python that defines estimate(observations, link).")
    private @Nullable Path script;

    @Option(
            names = "--python",
            paramLabel = "PROGRAM",
            description = "With NumPy, for that. Default: ${DEFAULT-VALUE}.")
    private String python = "python3";

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Override
    void run() throws IOException, InterruptedException {
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw badUsage("--seconds must be above 0 and at most 3600");
        }
        String[] known = Stream.of(Bench.values()).map(Bench::text).toArray(String[]::new);
        List<String> chosen = fromOptions(() -> names.stream()
                .map(name -> Choices.oneOf("a benchmark", name, known))
                .toList());
        PythonPeer pythonPeer = script == null ? null : new PythonPeer(python, script);
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("kernel", Kernels.fastest().name())
                .put("java", Runtime.version().toString());
        for (Bench bench : Bench.values()) {
            if (chosen.isEmpty() || chosen.contains(bench.text())) {
                List<Figure> figures = bench.run((long) (seconds * 1e9), pythonPeer);
                if (json) {
                    ObjectNode named = root.putObject(bench.text());
                    figures.forEach(figure -> put(named.putObject(figure.name()), figure));
                } else {
                    figures.forEach(figure -> out().println(line(figure)));
                }
            }
        }
        if (json) {
            print(Documents.toJson(root), List.of());
        }
    }

    private static void put(ObjectNode node, Figure figure) {
        figure.values().forEach((key, value) -> node.put(key, JsonSummary.finite(value)));
        if (figure.skipped() != null) {
            node.put("skipped", figure.skipped());
        }
    }

    private static String line(Figure figure) {
        StringBuilder line = new StringBuilder(String.format("%-38s", figure.name()));
        figure.values()
                .forEach((key, value) ->
                        line.append(String.format(Locale.ROOT, value < 100 ? "  %s %.2f" : "  %s %.0f", key, value)));
        return figure.skipped() == null ? line.toString() : line + "  skipped: " + figure.skipped();
    }
}
