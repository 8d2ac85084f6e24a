package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Publication;
import org.stcs.replay.file.OutputFile;
import org.stcs.tools.report.BlockLog;
import org.stcs.tools.report.PathLog;
import org.stcs.tools.report.StreamFiles;
import org.stcs.tools.report.Truth;
import org.stcs.tools.report.TruthScore;

/** What must see every estimate of a run: the score and the output files. They share one queue, so their rows agree. */
final class EstimateSinks implements EstimateConsumer, Closeable {
    private final @Nullable TruthScore score;
    private @Nullable StreamFiles files;
    private @Nullable BlockLog log;
    private @Nullable PathLog paths;

    EstimateSinks(OutputOptions options, Feed feed, @Nullable Truth truth) throws IOException {
        score = truth == null ? null : new TruthScore(truth, feed.link(), feed.slotSpan());
        try {
            if (options.estimates != null) {
                files = StreamFiles.ofEstimates(options.estimates, feed.link(), feed.inputs());
            }
            if (options.blockLog != null) {
                log = new BlockLog(OutputFile.create(options.blockLog, feed.inputs()));
            }
            if (options.paths != null) {
                paths = new PathLog(
                        OutputFile.create(options.paths, feed.inputs()),
                        feed.link().outputs());
            }
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    boolean isEmpty() {
        return score == null && files == null && log == null && paths == null;
    }

    @Override
    public void accept(Publication publication) throws IOException {
        if (score != null) {
            score.add(publication.stream(), publication.estimate());
        }
        if (files != null) {
            files.append(publication.stream(), publication.estimate().channel());
        }
        if (log != null) {
            log.add(publication);
        }
        if (paths != null) {
            paths.add(publication);
        }
    }

    /** Gives the outputs their names, and returns any warnings. */
    List<String> commit() throws IOException {
        List<String> warnings = new ArrayList<>();
        if (files != null) {
            files.commit();
            warnings.addAll(files.warnings(log == null ? "--block-log" : null));
        }
        if (log != null) {
            log.commit();
        }
        if (paths != null) {
            paths.commit();
        }
        return warnings;
    }

    @Nullable
    TruthScore score() {
        return score;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(files, log, paths);
    }
}
