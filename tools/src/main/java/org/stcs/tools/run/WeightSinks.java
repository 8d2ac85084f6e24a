package org.stcs.tools.run;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.precoding.Round;
import org.stcs.receiver.precoding.User;
import org.stcs.tools.output.Output;
import org.stcs.tools.output.Outputs;
import org.stcs.tools.output.WeightsLog;
import org.stcs.tools.report.PrecodingScore;

/** The consumers of precoding weights: the output files and the score. */
final class WeightSinks implements Round.Listener {
    private final @Nullable Output<float[]> files;
    private final @Nullable Output<WeightsLog.Row> log;
    private final WeightsLog.Row logRow = new WeightsLog.Row();
    private final @Nullable PrecodingScore score;

    WeightSinks(PrecodingSettings precoding, Outputs outputs, @Nullable PrecodingScore score) throws IOException {
        this.score = score;
        files = precoding.weights() == null ? null : outputs.weights(precoding.weights());
        log = precoding.weightsLog() == null ? null : outputs.weightsLog(precoding.weightsLog());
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
            log.append(stream, logRow.set(round, users, stream, block));
        }
    }

    @Nullable
    PrecodingScore score() {
        return score;
    }
}
