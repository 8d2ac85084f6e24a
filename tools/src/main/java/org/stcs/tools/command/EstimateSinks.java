package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.Subscription;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.npy.NpyWriter;
import org.stcs.tools.report.BlockLog;
import org.stcs.tools.report.TruthScore;

/** What must see every estimate of a run: the score and the output files. They share one queue, so their rows agree. */
final class EstimateSinks implements Closeable {
    private @Nullable TruthScore score;
    private @Nullable NpyWriter writer;
    private @Nullable BlockLog log;
    private volatile @Nullable Subscription subscription;

    /** {@code slotSpan} is the capture's, where that is known. */
    EstimateSinks(OutputOptions options, Link link, OptionalLong slotSpan, List<Path> inputs) throws IOException {
        List<Path> kept = new ArrayList<>(inputs);
        try {
            if (options.truth != null) {
                score = TruthScore.open(options.truth, link, slotSpan, options.firstScoredBlock);
                kept.add(options.truth);
            }
            if (options.estimates != null) {
                writer = new NpyWriter(OutputFile.create(options.estimates, kept), link.subcarriers(), link.antennas());
            }
            if (options.blockLog != null) {
                log = new BlockLog(OutputFile.create(options.blockLog, kept));
            }
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    void attachTo(Pipeline pipeline) {
        if (score != null || writer != null || log != null) {
            subscription = pipeline.attachQueued(this::accept);
        }
    }

    private void accept(Publication publication) throws IOException {
        if (score != null) {
            score.add(publication.estimate());
        }
        if (writer != null) {
            writer.append(publication.estimate().channel());
        }
        if (log != null) {
            log.add(publication);
        }
    }

    boolean hasFailed() {
        Subscription attached = subscription;
        return attached != null && attached.failures() > 0;
    }

    /** Estimates that a live pipeline could not queue. */
    long missed() {
        Subscription attached = subscription;
        return attached == null ? 0 : attached.skipped();
    }

    /** Gives the outputs their names, or throws what went wrong on the way. */
    void commit() throws IOException {
        Subscription attached = subscription;
        if (attached != null && hasFailed()) {
            Throwable failure = attached.firstFailure().orElseThrow();
            if (failure instanceof IOException unreadableOrUnwritable) {
                throw unreadableOrUnwritable;
            }
            throw new IllegalStateException(failure);
        }
        if (writer != null) {
            writer.commit();
        }
        if (log != null) {
            log.commit();
        }
    }

    @Nullable
    TruthScore score() {
        return score;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(score, writer, log);
    }
}
