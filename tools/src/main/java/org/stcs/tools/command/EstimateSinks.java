package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.Publication;
import org.stcs.receiver.Subscription;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.npy.NpyWriter;
import org.stcs.tools.report.TruthScore;

/** What must see every estimate of a run: the score against the truth, and the output file. They share one queue. */
final class EstimateSinks implements Closeable {
    private final @Nullable TruthScore score;
    private final @Nullable NpyWriter writer;
    private @Nullable Subscription subscription;

    EstimateSinks(Link link, @Nullable TruthScore score, @Nullable Path out, List<Path> inputs) throws IOException {
        this.score = score;
        writer =
                out == null ? null : new NpyWriter(OutputFile.create(out, inputs), link.subcarriers(), link.antennas());
    }

    void attachTo(Pipeline pipeline) {
        if (score != null || writer != null) {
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
    }

    boolean hasFailed() {
        return subscription != null && subscription.failures() > 0;
    }

    /** Gives the output its name, or throws what went wrong on the way. */
    void commit() throws IOException {
        if (subscription != null && hasFailed()) {
            Throwable failure = subscription.firstFailure().orElseThrow();
            if (failure instanceof IOException unreadableOrUnwritable) {
                throw unreadableOrUnwritable;
            }
            throw new IllegalStateException(failure);
        }
        if (writer != null) {
            writer.commit();
        }
    }

    @Nullable
    TruthScore score() {
        return score;
    }

    @Override
    public void close() throws IOException {
        if (writer != null) {
            writer.close();
        }
    }
}
