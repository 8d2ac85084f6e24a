package org.stcs.tools.run;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Publication;
import org.stcs.tools.output.Output;
import org.stcs.tools.output.Outputs;
import org.stcs.tools.report.Truth;
import org.stcs.tools.report.TruthScore;

/**
 * The consumers that need every estimate: the score and the output files. They share one queue, so their rows agree.
 */
final class EstimateSinks implements EstimateConsumer {
    private final @Nullable TruthScore score;
    private final @Nullable Output<float[]> files;
    private final @Nullable Output<Publication> log;
    private final @Nullable Output<Publication> paths;

    EstimateSinks(OutputSettings settings, Outputs outputs, RunInput input, @Nullable Truth truth) throws IOException {
        score = truth == null ? null : new TruthScore(truth, input.link(), input.slotSpan());
        files = settings.estimates() == null ? null : outputs.estimates(settings.estimates());
        log = settings.blockLog() == null ? null : outputs.blockLog(settings.blockLog());
        paths = settings.paths() == null ? null : outputs.paths(settings.paths());
    }

    boolean isEmpty() {
        return score == null && files == null && log == null && paths == null;
    }

    @Override
    public void accept(Publication publication) throws IOException {
        if (files != null) {
            files.append(publication.stream(), publication.estimate().channel());
        }
        if (log != null) {
            log.append(publication.stream(), publication);
        }
        if (paths != null) {
            paths.append(publication.stream(), publication);
        }
        if (score != null) {
            score.add(publication.stream(), publication.estimate());
        }
    }

    /** Returns the largest number of rows that any one output lacks. */
    long unwrittenRows() {
        return Stream.<@Nullable Output<?>>of(files, log, paths)
                .mapToLong(output -> output == null ? 0 : output.unwrittenRows())
                .max()
                .orElseThrow();
    }

    List<String> warnings() {
        return files == null || log != null ? List.of() : files.mixedStreamsWarning("--block-log");
    }

    @Nullable
    TruthScore score() {
        return score;
    }
}
