package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.replay.Captures;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;

class PrecodingTest {
    /** The weights, by the documented formula in double precision, and what they give on the true channels. */
    private static final String NUMPY = """
        import sys, numpy as np
        H, W, T = (np.load(name).astype(complex) for name in sys.argv[1:4])
        noise, nmse = np.loadtxt(sys.argv[4]).T
        K, B, P, N = T.shape
        H, W = (A.reshape(B, K, P, N).transpose(0, 2, 1, 3) for A in (H, W))
        noise, nmse = noise.reshape(B, 1, K), 10 ** (nmse.reshape(B, 1, K) / 10)
        D = K * (noise + np.mean(abs(H) ** 2, axis=(1, 3))[:, None] * nmse / (1 - nmse))
        V = np.linalg.solve(H @ H.conj().swapaxes(2, 3) + D[..., None] * np.eye(K), H).conj()
        V /= np.sqrt(K) * np.linalg.norm(V, axis=3, keepdims=True)
        A = abs(T.transpose(1, 2, 0, 3) @ W.swapaxes(2, 3)) ** 2
        S = np.einsum('bpkk->bpk', A)
        level = float(sys.argv[5])
        print(np.sqrt(K) * np.linalg.norm(W - V, axis=3).max(), np.log2(1 + S / (A.sum(3) - S + level)).sum(2).mean())
        """;

    @TempDir
    Path directory;

    private List<Object> cell(String name, Object... options) {
        Run.stcs("simulate", directory.resolve(name), "--frozen", List.of(options))
                .succeeded();
        return List.of(
                directory.resolve(name),
                "--truth",
                directory.resolve(name.replace(".npy", "") + ".truth.npy"),
                "--json");
    }

    private List<Object> smallCell(String name) {
        return cell(name, "--users", 3, "--antennas", 64, "--subcarriers", 16, "--blocks", 5);
    }

    @Test
    void eightOutsideUsersAgreeWithNumpyAndRankAsTheyShould() throws IOException, InterruptedException {
        List<Object> cell = cell(
                "cell", "--users", 8, "--blocks", 4, "--channel-file", Outside.shared("channels/scm_urban_macro.npy"));
        Path estimates = directory.resolve("h.npy");
        Path weights = directory.resolve("w.npy");
        JsonNode summary = Run.stcs(
                        "replay",
                        cell,
                        "--precoder",
                        "rzf",
                        "--baseline",
                        "ls",
                        "--out",
                        estimates,
                        "--weights",
                        weights)
                .json();
        JsonNode own = summary.get("precoding");
        double bits = own.get("sum_spectral_efficiency").asDouble();
        assertThat(bits / own.get("perfect_sum_spectral_efficiency").asDouble()).isBetween(0.9, 0.99);
        assertThat(summary.at("/baseline/precoding/sum_spectral_efficiency").asDouble() / bits)
                .isBetween(0.6, 0.85);
        String[] checked = Outside.python(
                        "-c",
                        NUMPY,
                        estimates,
                        weights,
                        directory.resolve("cell.truth.npy"),
                        ratings(directory.resolve("cell")),
                        own.get("noise_variance"))
                .split(" ");
        assertThat(Double.parseDouble(checked[0])).isLessThan(1e-3);
        assertThat(Double.parseDouble(checked[1])).isCloseTo(bits, within(1e-3));
    }

    /** Each estimate's noise variance and predicted NMSE, in full precision. */
    private Path ratings(Path capturePath) throws IOException, InterruptedException {
        List<String> rows = new ArrayList<>();
        try (Capture capture = Captures.open(capturePath, null);
                Pipeline pipeline = Pipeline.start(
                        capture.link(), EstimatorSettings.defaults(), PipelineMode.lossless(capture.rules()))) {
            pipeline.attachQueued(each -> rows.add(
                    each.estimate().noiseVariance() + " " + each.estimate().predictedNmseDb()));
            new Player(capture, Playback.WHOLE)
                    .play((stream, slot, nanos, samples) -> pipeline.port().put(stream, slot, nanos, samples, 0));
            pipeline.finish();
        }
        return Files.write(directory.resolve("ratings.txt"), rows);
    }

    @Test
    void matchedBeamsWithPerfectKnowledgeGainTheNumberOfAntennas() throws IOException {
        JsonNode precoding = Run.stcs("replay", smallCell("cell"), "--precoder", "MRT")
                .json()
                .get("precoding");
        double perfectDb = 10 * Math.log10(64);
        assertThat(precoding.get("perfect_beamforming_gain_db").asDouble()).isCloseTo(perfectDb, within(1e-4));
        assertThat(precoding.get("beamforming_gain_db").asDouble()).isBetween(perfectDb - 1.5, perfectDb - 0.01);
        assertThat(precoding.get("rounds").asInt()).isEqualTo(5);
    }

    @Test
    void streamsAreKeptApartWhateverTheFormatAndTheNumberOfWorkers() throws IOException {
        Run apart = Run.stcs(
                "replay",
                smallCell("cell"),
                "--workers",
                2,
                "--out",
                directory.resolve("user-{stream}.npy"),
                "--precoder",
                "rzf",
                "--weights-log",
                directory.resolve("log.csv"));
        assertThat(apart.json().get("nmse_db").asDouble()).isLessThan(-7);
        assertThat(Files.readAllLines(directory.resolve("log.csv")))
                .hasSize(16)
                .startsWith("round,users,stream,block", "0,3,0,0", "0,3,1,0")
                .endsWith("4,3,2,4");
        List<Object> array = smallCell("array.npy");
        for (int user = 0; user < 3; user++) {
            Path alone = directory.resolve("alone.npy");
            Run.stcs("replay", array, "--link", directory.resolve("array.link.json"), "--stream", user, "--out", alone)
                    .succeeded();
            assertThat(directory.resolve("user-" + user + ".npy")).hasSameBinaryContentAs(alone);
        }
        assertThat(Run.stcs("replay", directory.resolve("cell"), "--out", directory.resolve("all.npy"))
                        .err())
                .contains("{stream}");
    }

    @Test
    void anEstimatorThatDistrustsItselfServesNobodyUnlessTold() throws IOException {
        List<String> run = List.of(Run.words(smallCell("cell"), "--algorithm", "ls", "--precoder", "rzf"));
        Run wary = Run.stcs("replay", run);
        assertThat(wary.json().at("/precoding/sum_spectral_efficiency").asDouble())
                .isZero();
        assertThat(wary.err()).contains("--keep-unreliable");
        assertThat(Run.stcs("replay", run, "--keep-unreliable")
                        .json()
                        .at("/precoding/users_per_round")
                        .asDouble())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        --precoder zf                         # --precoder must be mrt or rzf
        --weights w.npy                       # need --precoder
        --precoder rzf --lockstep 17          # from 1 to 16
        --precoder rzf --stale-after -1       # cannot be negative
        --precoder rzf --weights a --out a    # name the same file
        --workers 0                           # workers must be from 1 to 64
        --precoder rzf --truth-noise 1        # needs --truth and --precoder
        --precoder rzf --truth t --truth-noise 0 # must be positive
        --baseline ls                         # needs --truth
        --out nowhere/{stream}.npy            # no such directory
        """)
    void badOptionsAreRefused(String options, String cause) {
        Run.stcs("replay", Run.CAPTURES.resolve("walk"), List.of(options.split(" ")))
                .assertRefused(cause);
    }
}
