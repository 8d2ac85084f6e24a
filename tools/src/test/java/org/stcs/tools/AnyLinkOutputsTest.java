package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links beyond the paper's, from a replay to its files, its scores and its subscribers. */
@ExtendWith(LongPublisherWait.class)
class AnyLinkOutputsTest {
    private static final String PORTS = "antennas: 16, polarisations: 2, receive_antennas: 3, subcarriers: 6,"
            + " subcarrier_positions: [2, 4, 6, -6, -4, -2], output_subcarriers: [6, 4, 2, 1, 0, -2, -4, -6],"
            + " training_length: 12, pilot_design: 2-bit, pilot_seed: 1";

    /** The scores and the matched weights, by their definitions, for K users. */
    private static final String SCORES = """
        import sys, numpy as np
        H, W, T = (np.load(name).astype(complex) for name in sys.argv[1:4])
        K, B, R, P, N = T.shape
        H, T = H.reshape(B, K, R, P, N).swapaxes(2, 3), T.transpose(1, 0, 3, 2, 4)
        W = W.reshape(B, K, P, N)
        total = lambda A: A.sum((2, 3, 4))
        turn = np.exp(1j * np.angle(total(H.conj() * T)))[..., None, None, None]
        aligned = 10 * np.log10(np.mean(total(abs(turn * H - T) ** 2) / total(abs(T) ** 2)))
        (U, _, VH), VT = np.linalg.svd(H), np.linalg.svd(T)[2]
        sgcs = np.mean(abs(np.sum(VH[..., 0, :] * VT[..., 0, :].conj(), -1)) ** 2)
        matched = VH[..., 0, :].conj() * np.exp(-1j * np.angle(U[..., :1, 0])) / np.sqrt(K)
        A, bits = np.einsum('bkprn,bjpn->kjbpr', T, W)[..., None], 0
        for k in range(K):
            heard = A[k] @ A[k].conj().swapaxes(-1, -2)
            whole = float(sys.argv[4]) * np.eye(R) + heard.sum(0)
            bits += np.mean(np.log2(abs(np.linalg.det(whole) / np.linalg.det(whole - heard[k]))))
        print(aligned, sgcs, abs(W - matched).max(), bits)
        """;

    private static final String RELATIVE_ERROR = """
        import sys, numpy as np
        first, second = map(np.load, sys.argv[1:])
        print(np.linalg.norm(first - second) / np.linalg.norm(first))
        """;

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    private List<Object> simulated(String keys, int users) throws IOException {
        Path link = Files.writeString(file("link.yaml"), "{" + keys + "}");
        Run.stcs("simulate", file("cell.npy"), "--link", link, "--users", users, "--blocks", 4, "--snr", 20)
                .succeeded();
        return List.of(file("cell.npy"), "--link", link);
    }

    /** Rounds do not depend on timing, and serve everyone. */
    private List<Object> outputs(String name, String precoder, int users, Path truth) {
        return List.of(Run.words(
                List.of("--out", file(name + ".npy"), "--weights", file(name + "-weights.npy"), "--json"),
                List.of("--precoder", precoder, "--lockstep", users, "--keep-unreliable", "--truth", truth)));
    }

    /** Requires the same files and scores of a replay and its subscriber, and returns the replay's summary. */
    private JsonNode replayToSubscriber(String name, List<Object> trace, int users, Path truth)
            throws IOException, InterruptedException {
        String ipc = Subscriber.ownIpcChannel();
        List<Object> noise = List.of("--truth-noise", 0.1);
        JsonNode own;
        JsonNode heard;
        try (Subscriber subscriber = new Subscriber(ipc, outputs("heard", "rzf", users, truth), noise)) {
            own = Run.stcs("replay", trace, outputs(name, "rzf", users, truth), noise, "--publish", ipc)
                    .json();
            heard = subscriber.stop().json();
        }
        assertThat(file("heard.npy")).hasSameBinaryContentAs(file(name + ".npy"));
        assertThat(file("heard-weights.npy")).hasSameBinaryContentAs(file(name + "-weights.npy"));
        for (String key : List.of("/blocks", "/aligned_nmse_db", "/sgcs", "/precoding/sum_spectral_efficiency")) {
            assertThat(own.at(key).isNumber()).as(key).isTrue();
            assertThat(heard.at(key)).as(key).isEqualTo(own.at(key));
        }
        assertThat(heard.get("predicted_nmse_db").asDouble())
                .isCloseTo(own.get("predicted_nmse_db").asDouble(), within(1e-9));
        return own;
    }

    private void assertShape(String name, String shape) throws IOException {
        assertThat(new String(Files.readAllBytes(file(name)), 0, 128, StandardCharsets.ISO_8859_1))
                .containsPattern("'shape': \\( *" + shape + " *\\)");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                PORTS + "| 8, 3, 8, 16 | 8, 8, 16",
                "antennas: 1, subcarriers: 8, training_length: 3, pilot_design: antennas | 8, 8, 1 | 8, 8, 1",
                "antennas: 8, subcarriers: 4, training_length: 6, pilot_seed: 1, receive_antennas: 1"
                        + "| 8, 1, 4, 8 | 8, 4, 8"
            })
    void aSubscriberWritesTheFilesOfTheReplay(String keys, String estimates, String weights) throws Exception {
        replayToSubscriber("own", simulated(keys, 2), 2, file("cell.truth.npy"));
        assertShape("own.npy", estimates);
        assertShape("own-weights.npy", weights);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ports | scm_urban_macro | 24, 4, 52, 64",
                "gaps | scm_urban_macro | 24, 117, 64",
                "panel | city | 24, 32, 64"
            })
    void anOutsideSceneGivesTheSameBitsAtASubscriber(String scene, String rays, String shape) throws Exception {
        Path drops = Outside.shared("rays/" + rays + ".npz");
        Outside.python(Outside.shared("reference/scenes.py"), "make", scene, drops, folder, "--drops", 1);
        List<Object> trace = List.of(file("observations.npy"), "--link", file("link.json"));
        replayToSubscriber("own", trace, 1, file("truth.npy"));
        assertShape("own.npy", shape);
    }

    @Tag("slow")
    @Test
    void theScoresAndTheWeightsAgreeWithNumpysSingularVectors() throws Exception {
        Path truth = file("cell.truth.npy");
        JsonNode own = Run.stcs("replay", simulated(PORTS, 3), outputs("own", "mrt", 3, truth))
                .json();
        JsonNode noise = own.at("/precoding/noise_variance");
        double[] checked = Stream.of(
                        Outside.python("-c", SCORES, file("own.npy"), file("own-weights.npy"), truth, noise)
                                .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(own.get("aligned_nmse_db").asDouble()).isCloseTo(checked[0], within(1e-6));
        assertThat(own.get("sgcs").asDouble()).isCloseTo(checked[1], within(1e-6));
        assertThat(checked[2]).isLessThan(1e-5);
        assertThat(own.at("/precoding/sum_spectral_efficiency").asDouble()).isCloseTo(checked[3], within(1e-6));
    }

    @Tag("slow")
    @Test
    void scalingThePilotsAndTheObservationsChangesNothing() throws Exception {
        Outside.needNumpy();
        simulated(PORTS, 2);
        Path truth = file("cell.truth.npy");
        Run.stcs("pilots", "--link", file("link.yaml"), "--out", file("pilots.npy"))
                .succeeded();
        JsonNode[] given = new JsonNode[2];
        JsonNode[] measured = new JsonNode[2];
        for (int run = 0; run < 2; run++) {
            String scale = "import sys, numpy as np\nfor name in sys.argv[2:]:"
                    + " np.save(name + '.scaled.npy', int(sys.argv[1]) * np.load(name))";
            Outside.python("-c", scale, run == 0 ? 1 : 1000, file("pilots.npy"), file("cell.npy"));
            Path link = Files.writeString(
                    file("matrix.yaml"),
                    "{" + PORTS.replaceFirst("pilot_design.*", "pilot_matrix: pilots.npy.scaled.npy") + "}");
            List<Object> trace = List.of(file("cell.npy.scaled.npy"), "--link", link);
            given[run] = replayToSubscriber("run" + run, trace, 2, truth).get("precoding");
            measured[run] = Run.stcs("replay", trace, outputs("measured", "rzf", 2, truth))
                    .json()
                    .get("precoding");
        }
        for (String suffix : List.of(".npy", "-weights.npy")) {
            assertThat(Double.parseDouble(
                            Outside.python("-c", RELATIVE_ERROR, file("run0" + suffix), file("run1" + suffix))))
                    .isLessThan(1e-3);
        }
        assertThat(measured[1].get("noise_source").textValue()).isEqualTo("measured");
        for (JsonNode[] pair : List.of(given, measured)) {
            for (String key : List.of("sum_spectral_efficiency", "perfect_sum_spectral_efficiency")) {
                assertThat(pair[1].get(key).asDouble())
                        .isCloseTo(pair[0].get(key).asDouble(), withinPercentage(0.01));
            }
        }
    }

    @Tag("slow")
    @Test
    void thePythonExampleReadsEstimatesWithReceiveAntennasAndTheirWeights() throws Exception {
        Outside.needNumpy();
        List<Object> trace = simulated(PORTS, 1);
        String ipc = Subscriber.ownIpcChannel();
        List<Object> publish = List.of("--publish", ipc, "--publish-weights", ipc);
        try (Subscriber subscriber = new Subscriber(ipc, "--pipe", "--weights", file("heard-weights.npy"))) {
            Run.stcs("replay", trace, outputs("own", "mrt", 1, file("cell.truth.npy")), publish)
                    .succeeded();
            subscriber.stop();
            Files.write(file("piped"), subscriber.program.output());
        }
        assertThat(file("heard-weights.npy")).hasSameBinaryContentAs(file("own-weights.npy"));
        String last = "import sys, numpy; a = numpy.load(sys.argv[1]); print(0, 3, a.shape[1:], a.flat[-1])";
        Path example = Run.ROOT.resolve("docs/read_estimates.py");
        assertThat(Outside.program("sh", "-c", "\"$0\" -B \"$1\" < \"$2\"", Outside.PYTHON, example, file("piped")))
                .hasLineCount(8)
                .contains(
                        Outside.python("-c", last, file("own.npy")),
                        Outside.python("-c", last, file("own-weights.npy")));
    }
}
