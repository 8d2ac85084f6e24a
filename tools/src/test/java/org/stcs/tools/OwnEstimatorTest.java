package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.Documents;

/** An experiment's trials go out as files, and estimates of them come back. */
class OwnEstimatorTest {
    private static final List<Object> SMALL = List.of("--antennas", 16, "--subcarriers", 4);
    private static final List<Object> FROZEN_REPLAY = List.of("--start", "cold", "--offset-correction", "off");

    @TempDir
    Path folder;

    private Run experiment(Object... options) {
        return Run.stcs("experiment", "--out", folder.resolve("out"), List.of(Run.words(options)));
    }

    private List<Path> export(Object... options) throws IOException {
        experiment(List.of(Run.words(options)), "--export", folder.resolve("trials"))
                .succeeded();
        Files.createDirectory(folder.resolve("mine"));
        try (Stream<Path> points = Files.list(folder.resolve("trials"))) {
            return points.sorted().toList();
        }
    }

    private Path mine(Path point, String ending) {
        return folder.resolve("mine").resolve(point.getFileName() + ending);
    }

    private Run handBack(Object... options) {
        return experiment(List.of(Run.words(options)), "--estimates", "mine", folder.resolve("mine"));
    }

    private void replay(List<Path> points, String ending, Object... options) {
        for (Path point : points) {
            List<Object> files = List.of("--link", point.resolve("link.json"), "--out", mine(point, ending));
            Run.stcs("replay", point.resolve("observations" + ending), files, List.of(Run.words(options)))
                    .succeeded();
        }
    }

    private double[] curve(String experiment, String algorithm) throws IOException {
        return Files.readAllLines(folder.resolve("out/" + experiment + ".csv")).stream()
                .filter(line -> line.startsWith(algorithm + ","))
                .mapToDouble(line ->
                        Double.parseDouble(line.substring(algorithm.length()).split(",", -1)[11]))
                .toArray();
    }

    private void assertOurCurve(String experiment, String algorithm, int points, double withinDb) throws IOException {
        assertThat(curve(experiment, "mine"))
                .hasSize(points)
                .containsExactly(curve(experiment, algorithm), within(withinDb));
    }

    @Tag("slow")
    @Test
    void aColdReplayOfTheTrialsLandsOnOurCurve() throws IOException {
        List<Object> options = List.of(Run.words(SMALL, "--algorithms", "stcs-ds", "--trials", 3));
        replay(export(options), ".npy", "--start", "cold");
        assertThat(handBack(options).succeeded().err()).doesNotContain("no better");
        assertOurCurve("compare", "stcs-ds", 10, 0);
    }

    /** With 12 trials the pilots have two seeds. With 12 subcarriers too, the axes of a MAT file fit in two orders. */
    @Test
    void soDoesOneOfManyTrialsInMatFiles() throws IOException {
        List<Object> options =
                List.of("--antennas", 4, "--subcarriers", 12, "--algorithms", "ls", "--trials", 12, "--frozen");
        for (Path point : export(options, "--export-format", "mat")) {
            assertThat(point.resolve("link.json")).content().contains("pilots.mat");
            replay(List.of(point), ".mat", FROZEN_REPLAY, "--algorithm", "ls", "--axes", "blocks,slots,subcarriers");
        }
        handBack(options).succeeded();
        assertOurCurve("compare", "ls", 4, 0.011);
    }

    @Tag("slow")
    @Test
    void soDoesOneOnAUsersMatrixWithCorrections() throws IOException {
        Run.stcs("pilots", "--antennas", 8, "--hopping", "--blocks", 2, "--out", folder.resolve("x.npy"))
                .succeeded();
        Path link = Files.writeString(folder.resolve("link.yaml"), """
                {antennas: 8, subcarriers: 3, training_length: 4, pilot_matrix: x.npy, receive_antennas: 2,
                 conjugate_pilots: true, conjugate_samples: true, slot_offset: 1}""");
        List<Object> options = List.of("--link", link, "--algorithms", "ls", "--trials", 11, "--frozen", "--snr", 40);
        replay(export(options), ".npy", FROZEN_REPLAY, "--algorithm", "ls");
        handBack(options).succeeded();
        assertOurCurve("compare", "ls", 4, 0.011);
        // Least squares with M = N / 2 misses half of the channel.
        assertThat(curve("compare", "ls")[3]).isCloseTo(-3, within(1.0));
    }

    @Tag("slow")
    @Test
    void aTrackedUserIsScoredOnItsLastBlock() throws IOException {
        List<Object> options = List.of(Run.words("speed", SMALL, "--algorithms", "stcs-ds", "--trials", 1));
        List<Path> points = export(options);
        replay(points, ".npy");
        handBack(options).succeeded();
        assertOurCurve("speed", "stcs-ds", 6, 0);
        JsonNode point = Documents.read(points.get(0).resolve("point.json"), 1);
        assertThat(point.toString()).contains("\"blocks_per_trial\":16", "\"speed_kmh\":0", "\"training_length\":7");
    }

    @Test
    void theTruthScoresNoErrorAndALabelStaysText() throws IOException {
        List<Object> options = List.of(Run.words("grid", SMALL, "--algorithms", "ls", "--trials", 2, "--snr", -2.5));
        for (Path point : export(options)) {
            Files.copy(point.resolve("truth.npy"), mine(point, ".npy"));
        }
        handBack(options, "--estimates", "=A1, \"<b>\"", folder.resolve("mine")).succeeded();
        assertThat(curve("grid", "\"'=A1, \"\"<b>\"\"\"")).hasSize(10).containsOnly(-200);
        assertThat(curve("grid", "mine")).hasSize(10).containsOnly(-200);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("<td>=A1, &quot;&lt;b&gt;&quot;</td>")
                .doesNotContain("<b>");
        assertThat(folder.resolve("out/trials.txt")).content().doesNotContain("mine");
    }

    private static void save(Path path, float value, int blocks, int subcarriers) throws IOException {
        float[] block = new float[2 * subcarriers * 16];
        try (BlockWriter writer = ArrayFiles.create(path, List.of(), subcarriers, 16)) {
            for (int row = 0; row < blocks; row++) {
                Arrays.fill(block, row == blocks - 1 ? value : 1);
                writer.append(block);
            }
            writer.commit();
        }
    }

    @Tag("slow")
    @Test
    void estimatesThatDoNotFitAreNamed() throws IOException {
        List<Object> options = List.of(Run.words(SMALL, "--algorithms", "ls", "--trials", 2, "--frozen"));
        List<Path> points = export(options);
        for (Path point : points) {
            save(mine(point, ".npy"), 1, 2, 4);
        }
        assertThat(handBack(options).succeeded().err()).contains("no better than zeros at any point");
        String table = Files.readString(folder.resolve("out/compare.csv"));
        handBack(options, "--seed", 2).assertRefused(".npy is for other trials");
        handBack(options, "--trials", 1).assertRefused(".npy is for other trials");

        Path file = mine(points.get(3), ".npy");
        String need = "; these trials need one complex array of shape (2, 4, 16)";
        save(file, Float.NaN, 2, 4);
        handBack(options).assertRefused(file + ": trial 1 holds NaN");
        save(file, 1, 3, 4);
        handBack(options).assertRefused(file + ": holds 3 estimates" + need);
        save(file, 1, 2, 5);
        handBack(options).assertRefused(file + ": has shape (2, 5, 16)" + need);
        Path twin = Files.copy(file, mine(points.get(3), ".mat"));
        handBack(options).assertRefused("has several files for one point");
        Files.delete(twin);
        Files.delete(file);
        handBack(options).assertRefused("has no estimates for 1 of 10 points, such as " + file.getFileName());
        assertThat(folder.resolve("out/compare.csv")).hasContent(table);
    }

    @Test
    void badUsageIsRefused() {
        experiment("convergence", "--export", folder).assertRefused("are for the experiments grid");
        experiment(SMALL, "--export-format", "mat").assertRefused("needs --export");
        experiment(SMALL, "--estimates", "ls", folder).assertRefused("one of our algorithms");
        experiment(SMALL, "--estimates", "two\nlines", folder).assertRefused("one line");
        handBack(SMALL, "--estimates", "mine", folder).assertRefused("twice");
        handBack(SMALL).assertRefused("mine: is not a directory");
    }
}
