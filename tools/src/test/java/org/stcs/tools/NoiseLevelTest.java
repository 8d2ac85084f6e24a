package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The noise that precoders are scored with. */
class NoiseLevelTest {
    @TempDir
    Path folder;

    private Path link(String more) throws IOException {
        return Files.writeString(
                folder.resolve("link.yaml"),
                "{antennas: 32, subcarriers: 32, training_length: 16, pilot_seed: 1" + more + "}");
    }

    private void simulate(String name, Object... options) throws IOException {
        Run.stcs("simulate", folder.resolve(name + ".npy"), "--link", link(""), "--users", 2, List.of(options))
                .succeeded();
    }

    private Run replay(String truth, String linkKeys, Object... options) throws IOException {
        return Run.stcs(
                List.of("replay", folder.resolve("cell.npy"), "--link", link(linkKeys), "--kernel", "scalar"),
                List.of("--truth", folder.resolve(truth + ".truth.npy"), "--precoder", "rzf"),
                List.of(options));
    }

    private JsonNode precoding(String linkKeys, Object... options) throws IOException {
        return replay("cell", linkKeys, (Object[]) Run.words(List.of(options), "--json"))
                .json()
                .get("precoding");
    }

    private double meanPower(String truth) throws IOException {
        byte[] npy = Files.readAllBytes(folder.resolve(truth + ".truth.npy"));
        FloatBuffer values = ByteBuffer.wrap(npy, 128, npy.length - 128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        return 2
                * IntStream.range(0, values.limit())
                        .mapToDouble(at -> Math.pow(values.get(at), 2))
                        .average()
                        .orElseThrow();
    }

    @Test
    void perfectKnowledgeIsWorthTheSameBesideEveryEstimator() throws IOException {
        simulate("cell", "--blocks", 6);
        JsonNode first = replay("cell", "", "--baseline", "ls", "--json").json();
        for (JsonNode other : List.of(
                first.at("/baseline/precoding"),
                precoding("", "--algorithm", "turbo-cs"),
                precoding("", "--algorithm", "ls"))) {
            for (String key : List.of("perfect_sum_spectral_efficiency", "noise_variance", "noise_source")) {
                assertThat(other.get(key)).isNotNull().isEqualTo(first.at("/precoding/" + key));
            }
        }
    }

    /** 2,560 values give the level to 2%, as a standard deviation. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {0, 120})
    void theMeasuredNoiseIsTheSimulatorsAtAnySpeed(int speedKmh) throws IOException {
        simulate("cell", "--blocks", 40, "--snr", 30, "--speed-kmh", speedKmh);
        JsonNode precoding = precoding("");
        assertThat(precoding.get("noise_source").textValue()).isEqualTo("measured");
        assertThat(precoding.get("noise_variance").doubleValue())
                .isCloseTo(meanPower("cell") / 1000, withinPercentage(6));
    }

    @Test
    void theOptionComesBeforeTheLinkAndTheLinkBeforeAMeasurement() throws IOException {
        simulate("cell", "--blocks", 2);
        JsonNode linked = precoding(", noise_variance: 0.25");
        assertThat(linked.get("noise_source").textValue()).isEqualTo("link");
        assertThat(linked.get("noise_variance").doubleValue()).isEqualTo(0.25);
        assertThat(replay("cell", ", noise_variance: 0.25", "--truth-noise", 0.5)
                        .succeeded()
                        .out())
                .contains("variance 0.500 for both, from --truth-noise")
                .containsPattern("Aligned +-\\d+\\.\\d\\d dB with the best common phase, SGCS 0\\.\\d{3}");
    }

    @Test
    void aTruthThatDoesNotExplainTheObservationsGivesNoMeasurement() throws IOException {
        simulate("cell", "--blocks", 4);
        simulate("other", "--blocks", 4, "--seed", 2);
        Run run = replay("other", "", "--json");
        assertThat(run.json().at("/precoding/noise_source").textValue()).isEqualTo("assumed");
        assertThat(run.json().at("/precoding/noise_variance").doubleValue())
                .isCloseTo(meanPower("other") / 10, withinPercentage(1e-3));
        assertThat(run.err()).contains("for an SNR of 10 dB; --truth-noise");
    }

    @Test
    void aBaselineThatCannotTakeTheLinkIsRefusedByName() throws IOException {
        simulate("cell", "--blocks", 2);
        replay("cell", ", pilots_per_subcarrier: true", "--baseline", "omp").assertRefused("--baseline omp ");
    }
}
