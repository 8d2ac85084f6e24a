package org.stcs.tools.command;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;
import org.stcs.replay.file.OutputFile;
import org.stcs.tools.report.PrecodingScore;
import org.stcs.tools.report.StreamFiles;
import org.stcs.tools.report.WeightsLog;

/** What keeps weights: the output files and the score. */
final class WeightSinks implements Round.Listener, Closeable {

    private @Nullable StreamFiles files;
    private @Nullable WeightsLog log;
    private final @Nullable PrecodingScore score;

    WeightSinks(PrecodingOptions precoding, Feed feed, @Nullable PrecodingScore score) throws IOException {
        this.score = score;
        try {
            if (precoding.weights != null) {
                files = StreamFiles.ofWeights(precoding.weights, feed.link(), feed.inputs());
            }
            if (precoding.weightsLog != null) {
                log = new WeightsLog(OutputFile.create(precoding.weightsLog, feed.inputs()));
            }
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    @Override
    public void onRound(Round round) throws IOException {
        for (int i = 0; i < round.served; i++) {
            User user = round.users[i];
            write(round.number, round.served, user.stream, user.block, user.weights);
        }
        if (score != null) {
            score.add(round);
        }
    }

    void write(long round, int users, long stream, long block, float[] weights) throws IOException {
        if (files != null) {
            files.append(stream, weights);
        }
        if (log != null) {
            log.add(round, users, stream, block);
        }
    }

    /** Gives the outputs their names, and returns any warnings. Users take turns in one file by design. */
    List<String> commit() throws IOException {
        if (log != null) {
            log.commit();
        }
        if (files == null) {
            return List.of();
        }
        files.commit();
        return files.warnings(null);
    }

    @Nullable
    PrecodingScore score() {
        return score;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(files, log);
    }
}
