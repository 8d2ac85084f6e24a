package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.report.Summary;
import org.stcs.tools.report.TextSummary;
import org.stcs.tools.report.Warnings;
import picocli.CommandLine.Option;

/** The options that say what to do with estimates, and how to sum a run up. */
final class OutputOptions {
    @Option(names = "--out", paramLabel = "ESTIMATES.npy", description = "Write the estimates, shape (blocks, P, N).")
    @Nullable
    Path estimates;

    @Option(
            names = "--block-log",
            paramLabel = "BLOCKS.csv",
            description = "Write each estimate's stream, block, rows used, predicted NMSE and latency.")
    @Nullable
    Path blockLog;

    @Option(names = "--truth", paramLabel = "CHANNELS.npy", description = "True channels (blocks, P, N), for the NMSE.")
    @Nullable
    Path truth;

    @Option(names = "--score-from", paramLabel = "BLOCK", description = "Leave earlier blocks out of the NMSE.")
    long firstScoredBlock;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    void check(Subcommand command) {
        if (firstScoredBlock != 0 && (truth == null || firstScoredBlock < 0)) {
            throw command.badUsage("--score-from needs --truth, and a block from 0 on");
        }
        if (estimates != null
                && blockLog != null
                && estimates
                        .toAbsolutePath()
                        .normalize()
                        .equals(blockLog.toAbsolutePath().normalize())) {
            throw command.badUsage("--out and --block-log name the same file");
        }
    }

    void print(Subcommand command, Summary summary) throws IOException {
        command.print(json ? JsonSummary.of(summary) : TextSummary.of(summary), Warnings.of(summary));
    }
}
