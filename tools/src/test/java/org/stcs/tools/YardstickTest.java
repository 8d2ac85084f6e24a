package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Accuracy on channels that this project did not generate. The yardstick is told the noise variance; stcs is not. Most of
 * the time is NumPy's, on one core, so cases run side by side.
 */
class YardstickTest {
    private static final double MARGIN_DB = 0.3;

    @TempDir
    Path folder;

    private Path truth;

    private static String yardstick(Object... arguments) throws IOException, InterruptedException {
        return Outside.python((Object[]) Run.words(Outside.shared("reference/stcs_reference.py"), List.of(arguments)));
    }

    private void observe(String set, Object... options) throws IOException, InterruptedException {
        truth = Outside.shared("channels/" + set + ".npy");
        yardstick((Object[]) Run.words("observe", truth, folder, List.of(options)));
        String link = Files.readString(folder.resolve("link.json"));
        String blind = link.replaceAll(",\\s*\"noise_variance\": [^\\s}]+", "");
        assertThat(blind).doesNotContain("noise");
        Files.writeString(folder.resolve("blind.json"), blind);
    }

    private double yardstickDb(Path estimates) throws IOException, InterruptedException {
        return Double.parseDouble(yardstick("score", estimates, truth).split(" ")[1]);
    }

    private double replayDb(Object... options) throws IOException {
        return replay(options).get("nmse_db").doubleValue();
    }

    /** Also holds the predicted error to the true one, on the blocks that are scored. */
    private double plusDb(double yardstickDb, int from) throws IOException {
        Path log = folder.resolve("blocks.csv");
        JsonNode summary = replay("--algorithm", "stcs-plus", "--score-from", from, "--block-log", log);
        List<String> lines = Files.readAllLines(log);
        int column = List.of(lines.get(0).split(",")).indexOf("predicted_nmse_db");
        double nmseDb = summary.get("nmse_db").doubleValue();
        double predictedDb = 10
                * Math.log10(lines.stream()
                        .skip(1 + from)
                        .mapToDouble(line -> Math.pow(10, Double.parseDouble(line.split(",")[column]) / 10))
                        .average()
                        .orElseThrow());
        System.out.printf("    stcs-plus %.2f, predicted %.2f, gain %.2f%n", nmseDb, predictedDb, yardstickDb - nmseDb);

        assertThat(predictedDb - nmseDb).isBetween(-1.5, 1.5);
        return nmseDb;
    }

    private JsonNode replay(Object... options) throws IOException {
        List<Object> inputs =
                List.of(folder.resolve("observations.npy"), "--link", folder.resolve("blind.json"), "--truth", truth);
        return Run.stcs("replay", inputs, "--json", List.of(Run.words(options))).json();
    }

    static Stream<Arguments> independentDrops() {
        return Stream.of("scm_urban_macro", "scm_suburban_macro", "scm_urban_micro", "cdl_c", "cdl_d", "markov")
                .flatMap(set -> Stream.of(103, 51)
                        .flatMap(length -> Stream.of(10, 20).map(snr -> Arguments.of(set, length, snr))));
    }

    @Tag("slow")
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @MethodSource("independentDrops")
    void isAsAccurateWarmOrColdOnEitherKernel(String set, int trainingLength, int snrDb) throws Exception {
        observe(set, "--training-length", trainingLength, "--snr", snrDb);
        yardstick("estimate", folder);
        double yardstick = yardstickDb(folder.resolve("reference.npy"));
        double warm = replayDb();
        double cold = replayDb("--start", "cold");
        double scalar = replayDb("--kernel", "scalar");
        System.out.printf(
                "%s M=%d %d dB: yardstick %.2f, warm %.2f, cold %.2f, scalar minus vector %.4f%n",
                set, trainingLength, snrDb, yardstick, warm, cold, scalar - warm);
        assertThat(Math.max(warm, cold)).isLessThanOrEqualTo(yardstick + MARGIN_DB);
        assertThat(scalar).isCloseTo(warm, within(0.05));
        if (trainingLength == 103) {
            assertThat(plusDb(yardstick, 0)).isLessThanOrEqualTo(yardstick - (set.equals("markov") ? -2 : 3.5));
        } else {
            // With half the pilots and no tracking, the prediction may err on the safe side by more.
            JsonNode plus = replay("--algorithm", "stcs-plus");
            assertThat(plus.get("nmse_db").doubleValue())
                    .isLessThanOrEqualTo(yardstick + MARGIN_DB)
                    .isLessThan(plus.get("predicted_nmse_db").doubleValue() + 1.5);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({"3kmh,2,10", "3kmh,2,20", "30kmh,4,10", "30kmh,4,20"})
    void aFewWarmIterationsMatchTwentyColdOnes(String speed, int iterations, int snrDb) throws Exception {
        observe("scm_urban_macro_" + speed, "--snr", snrDb);
        double warm = replayDb("--score-from", 20, "--iterations", iterations);
        double cold = replayDb("--score-from", 20, "--start", "cold", "--iterations", 20, "--tolerance", 0);
        System.out.printf("%s %d dB: %d warm %.2f, 20 cold %.2f%n", speed, snrDb, iterations, warm, cold);
        assertThat(warm).isLessThanOrEqualTo(cold + MARGIN_DB);
    }

    @Tag("slow")
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({"kuleuven_ula,26", "kuleuven_ula,51", "kuleuven_ura,26", "kuleuven_ura,51"})
    void stcsPlusDoesNoHarmOnMeasuredChannels(String set, int trainingLength) throws Exception {
        observe(set, "--training-length", trainingLength);
        yardstick("estimate", folder);
        double yardstick = yardstickDb(folder.resolve("reference.npy"));
        System.out.printf("%s M=%d: yardstick %.2f%n", set, trainingLength, yardstick);
        assertThat(plusDb(yardstick, 0)).isLessThanOrEqualTo(yardstick + MARGIN_DB);
    }

    @Tag("slow")
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({"3kmh,6", "30kmh,4"})
    void stcsPlusTracksAndHalvesThePilots(String speed, double leastGainDb) throws Exception {
        observe("scm_urban_macro_" + speed, "--hopping");
        yardstick("estimate", folder);
        String fromTwenty =
                "import sys, numpy as n; E, H = (n.load(f)[20:] for f in sys.argv[1:]); print(10 * n.log10((n.sum(abs(E - H)**2, (1, 2)) / n.sum(abs(H)**2, (1, 2))).mean()))";
        double yardstick = Double.parseDouble(Outside.python("-c", fromTwenty, folder.resolve("reference.npy"), truth));
        System.out.printf("%s, hopping: yardstick %.2f; then M=103 and M=51%n", speed, yardstick);
        assertThat(plusDb(yardstick, 20)).isLessThanOrEqualTo(yardstick - leastGainDb);
        observe("scm_urban_macro_" + speed, "--hopping", "--training-length", 51);
        assertThat(plusDb(yardstick, 20)).isLessThanOrEqualTo(yardstick);
    }

    @Tag("slow")
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({"1e-6", "3e4"})
    void gainChangesNothing(String gain) throws Exception {
        observe("scm_urban_macro");
        double plain = replayDb();
        Path scaledTruth = folder.resolve("truth.npy");
        Path observations = folder.resolve("observations.npy");
        String scale = "import sys, numpy as n; n.save(sys.argv[2], n.load(sys.argv[1]) * n.float32(" + gain + "))";
        Outside.python("-c", scale, observations, observations);
        Outside.python("-c", scale, truth, scaledTruth);
        truth = scaledTruth;
        double scaled = replayDb();
        System.out.printf("gain %s: NMSE changes by %.1e dB%n", gain, scaled - plain);
        assertThat(scaled).isCloseTo(plain, within(0.05));
    }

    @Test
    void theYardstickScoresOurOutputAsWeDoWithHoppingPilots() throws Exception {
        observe("cdl_d", "--hopping", "--seed", 7);
        Path out = folder.resolve("out.npy");
        assertThat(replayDb("--out", out)).isLessThan(-12).isCloseTo(yardstickDb(out), within(0.01));
    }
}
