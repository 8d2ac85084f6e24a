package org.stcs.tools.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stcs.tools.experiment.TrialExport;
import org.stcs.tools.experiment.UserEstimates;
import picocli.CommandLine.Option;

/** The options that export an experiment's trials for a user's own estimator, and read its estimates back. */
final class OwnEstimatorOptions {
    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Also write the trials for your own estimator, in a folder for each point.")
    private @Nullable Path exportFolder;

    @Option(names = "--export-format", paramLabel = "npy|mat", description = "Of their arrays. Default: npy.")
    private @Nullable String format;

    @Option(
            names = "--estimates",
            arity = "2",
            paramLabel = "LABEL DIR",
            hideParamSyntax = true,
            description = "Score your own estimates beside ours. DIR has a file for each exported folder, with its name"
                    + " and an ending such as .npy. May be repeated.")
    private List<String> labelsAndFolders = new ArrayList<>();

    boolean given() {
        return exportFolder != null || !labelsAndFolders.isEmpty();
    }

    /** None of the {@code inputs} is overwritten. */
    @Nullable
    TrialExport export(Subcommand command, List<Path> inputs) {
        if (exportFolder == null) {
            if (format != null) {
                throw command.badUsage("--export-format needs --export");
            }
            return null;
        }
        String ending = command.fromOptions(
                () -> Choices.oneOf("--export-format", Objects.requireNonNullElse(format, "npy"), "npy", "mat"));
        return new TrialExport(exportFolder, ending, inputs);
    }

    List<UserEstimates> estimates(Subcommand command) {
        List<UserEstimates> all = new ArrayList<>();
        for (int at = 0; at < labelsAndFolders.size(); at += 2) {
            String label = labelsAndFolders.get(at).strip();
            String folder = labelsAndFolders.get(at + 1);
            if (all.stream().anyMatch(earlier -> earlier.label().equals(label))) {
                throw command.badUsage("--estimates has the label '" + label + "' twice");
            }
            all.add(command.fromOptions(() -> new UserEstimates(label, Path.of(folder))));
        }
        return all;
    }
}
