package org.stcs.tools.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.BlockWriter;

/** Made-up estimates whose scores have a closed form. R = N = 2, and the truth is zero on two of three subcarriers. */
class TruthScoreTest {
    private static final Link LINK = Link.seeded(2, 3, 1, 1).withReceiveAntennas(2);

    @TempDir
    Path folder;

    /** {@code diag(2, 1)}, with its transmit directions rotated by an angle, and turned by a phase. */
    private static float[] channel(double angle, double phase) {
        double[][] rows = {{2 * Math.cos(angle), 2 * Math.sin(angle)}, {-Math.sin(angle), Math.cos(angle)}};
        float[] channel = new float[2 * LINK.channelSize()];
        for (int receiver = 0; receiver < 2; receiver++) {
            for (int antenna = 0; antenna < 2; antenna++) {
                int at = 2 * ((3 * receiver + 1) * 2 + antenna);
                channel[at] = (float) (rows[receiver][antenna] * Math.cos(phase));
                channel[at + 1] = (float) (rows[receiver][antenna] * Math.sin(phase));
            }
        }
        return channel;
    }

    private TruthScore score(float[]... estimates) throws IOException {
        Path path = folder.resolve("truth.npy");
        try (BlockWriter writer = ArrayFiles.create(path, List.of(), 2, 3, 2)) {
            writer.append(channel(0, 0));
            writer.commit();
        }
        try (ChannelFile file = ChannelFile.open(path, LINK)) {
            TruthScore score = new TruthScore(new Truth(file, 0), LINK, OptionalLong.empty());
            Estimate estimate = new Estimate(LINK);
            for (float[] values : estimates) {
                System.arraycopy(values, 0, estimate.channel(), 0, values.length);
                score.add(0, estimate);
            }
            return score;
        }
    }

    @Test
    void aCommonPhaseCostsOnlyThePlainNmse() throws IOException {
        TruthScore score = score(channel(0.3, 2));
        assertThat(score.nmseDb()).isCloseTo(10 * Math.log10(2 - 2 * Math.cos(0.3) * Math.cos(2)), within(1e-4));
        assertThat(score.alignedNmseDb()).isCloseTo(10 * Math.log10(2 - 2 * Math.cos(0.3)), within(1e-4));
        assertThat(score.sgcs()).isCloseTo(Math.pow(Math.cos(0.3), 2), within(1e-6));
    }

    @Test
    void eachBlockHasItsOwnPhaseAndZerosHaveNoDirection() throws IOException {
        TruthScore score = score(channel(0, 1), channel(0, -2), new float[2 * LINK.channelSize()]);
        assertThat(score.alignedNmseDb()).isCloseTo(10 * Math.log10(1 / 3.0), within(1e-4));
        assertThat(score.sgcs()).isCloseTo(2 / 3.0, within(1e-6));
    }
}
