package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;

class ExperimentTest {
    private static final List<Object> SMALL = List.of("--antennas", 32, "--subcarriers", 8);

    @TempDir
    Path folder;

    private Run experiment(String out, Object... options) {
        return Run.stcs("experiment", "--out", folder.resolve(out), List.of(Run.words(options)));
    }

    private Run compare(String out, Object... options) {
        return experiment(out, "compare", SMALL, "--algorithms", "ls,stcs-ds", "--trials", 25, List.of(options));
    }

    private String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    private List<Map<String, String>> csv(String file) throws IOException {
        List<String[]> lines =
                text(file).lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(String.valueOf(row.get(column)));
    }

    @Test
    void resultsDependOnTheSeedAndNotOnTheThreads() throws IOException {
        compare("one", "--threads", 1).succeeded();
        compare("five", "--threads", 5).succeeded();
        compare("other", "--seed", 2).succeeded();
        assertThat(text("one/compare.csv")).isEqualTo(text("five/compare.csv")).isNotEqualTo(text("other/compare.csv"));
    }

    @Test
    void anInterruptedRunGoesOnWithoutRepeatingItself() throws IOException {
        compare("run").succeeded();
        String whole = text("run/compare.csv");
        String ledger = text("run/trials.txt");
        String torn = ledger.substring(0, ledger.indexOf('\n', ledger.length() / 2) - 3);
        Files.writeString(folder.resolve("run/trials.txt"), torn);

        compare("run").succeeded();
        assertThat(text("run/compare.csv")).isEqualTo(whole);
        String mended = text("run/trials.txt");
        assertThat(mended).startsWith(torn).hasLineCount((int) ledger.lines().count() + 1);
        compare("run").succeeded();
        assertThat(text("run/trials.txt")).isEqualTo(mended);
    }

    /** Least squares misses {@code 1 - M / N} of the channel, and keeps {@code M / N} of the noise. */
    @Test
    void aUsersFileGivesTheErrorThatTheoryDoes() throws IOException {
        Run.stcs(
                        "simulate",
                        folder.resolve("<b>.npy"),
                        "--channel",
                        "cdl-d",
                        "--drops",
                        "--antennas",
                        64,
                        "--subcarriers",
                        12)
                .succeeded();
        experiment(
                        "own",
                        "--channel",
                        folder.resolve("<b>.truth.npy"),
                        "--algorithms",
                        "ls",
                        "--snr",
                        3,
                        "--trials",
                        60)
                .succeeded();
        assertThat(csv("own/compare.csv")).hasSize(10).allSatisfy(row -> {
            double seen = number(row, "training_length") / 64;
            assertThat(row).containsEntry("subcarriers", "12").containsEntry("trials", "60");
            assertThat(number(row, "nmse_db")).isCloseTo(10 * Math.log10(1 - seen + seen / 2), within(0.3));
        });
        assertThat(text("own/report.html")).contains("&lt;b&gt;.truth.npy").doesNotContain("<b>");

        List<Object> swapped = List.of("--axes", "blocks,antennas,subcarriers", "--algorithms", "ls", "--trials", 1);
        experiment("swapped", "--channel", folder.resolve("<b>.truth.npy"), swapped)
                .assertRefused("--antennas");
        experiment(
                        "swapped",
                        "--channel",
                        folder.resolve("<b>.truth.npy"),
                        swapped,
                        "--antennas",
                        12,
                        "--subcarriers",
                        64)
                .succeeded();
        assertThat(csv("swapped/compare.csv").get(0)).containsEntry("antennas", "12");
    }

    private double nmseDb(String out, int trainingLength) throws IOException {
        return csv(out + "/compare.csv").stream()
                .filter(row -> number(row, "training_length") == trainingLength)
                .mapToDouble(row -> number(row, "nmse_db"))
                .findFirst()
                .orElseThrow();
    }

    /**
     * With M = N and no noise, least squares errs only because the channel moves. At 10 km/h a ray turns by at most 0.26
     * radians in 32 slots, so the error is {@code 0.26^2 / 2 / 3}, or -19.5 dB, less what one common phase takes out.
     */
    @Test
    void theComparisonMovesUnlessItIsFrozen() throws IOException {
        List<String> options =
                List.of(Run.words("--channel", "multipath", SMALL, "--algorithms", "ls", "--snr", 60, "--trials", 40));
        experiment("run", options, "--frozen").succeeded();
        // Weak drops weigh more in a mean of ratios, so it lies a little above the SNR.
        double weighting = nmseDb("run", 32) + 60;
        assertThat(weighting).isBetween(0.0, 2.0);
        assertThat(csv("run/compare.csv").get(0)).doesNotContainKey("speed_kmh");
        experiment("run", options, "--speed-kmh", 10).succeeded();
        assertThat(nmseDb("run", 32) - weighting).isBetween(-21.0, -19.0);
        assertThat(csv("run/compare.csv").get(0)).containsEntry("speed_kmh", "10");
        assertThat(text("run/report.html")).contains("10 km/h in every slot");
    }

    @Tag("slow")
    @Test
    void thePapersExperimentsStayFrozenBesideIt() throws IOException {
        List<String> options = List.of(Run.words("--channel", "cdl-c", SMALL, "--algorithms", "ls", "--trials", 2));
        experiment("both", "scm", "compare", options, "--speed-kmh", 100).succeeded();
        experiment("frozen", "compare", options, "--frozen").succeeded();
        assertThat(text("both/scm.csv")).isEqualTo(text("frozen/compare.csv")).isNotEqualTo(text("both/compare.csv"));
        experiment("run", "scm", "--speed-kmh", 30).assertRefused("--speed-kmh is for compare");
        experiment("run", "--channel", "markov", "--speed-kmh", 30).assertRefused("--speed-kmh is for compare");
    }

    private Path link(String keys) throws IOException {
        return Files.writeString(
                folder.resolve("link.yaml"), "{antennas: 16, subcarriers: 4, pilot_seed: 1, " + keys + "}");
    }

    /** Least squares on antennas sounded singly misses those left out, and averages the noise of those sounded twice. */
    @Tag("slow")
    @Test
    void aUsersLinkIsSoundedWithItsOwnPilots() throws IOException {
        Path link = link("training_length: 32, pilot_design: antennas, polarisations: 2, receive_antennas: 2");
        experiment("run", "--link", link, "--algorithms", "ls", "--frozen", "--trials", 100)
                .succeeded();
        assertThat(csv("run/compare.csv"))
                .hasSize(10)
                .allSatisfy(
                        row -> assertThat(row).containsEntry("algorithm", "ls").containsEntry("pilots", "antennas"));
        assertThat(nmseDb("run", 7)).isCloseTo(10 * Math.log10(9.0 / 16 + 0.7 / 16), within(0.5));
        assertThat(nmseDb("run", 32) - nmseDb("run", 16)).isCloseTo(-3, within(0.3));
        experiment("run", "grid", "--link", link).assertRefused("--link is for the experiment compare");
        experiment("run", "--link", link, "--antennas", 16).assertRefused("not both");
    }

    @Test
    void anAlgorithmThatCannotTakeTheLinkIsLeftOut() throws IOException {
        Path link = link("training_length: 4, pilots_per_subcarrier: true");
        Run run = experiment("run", "--link", link, "--algorithms", "ls,omp", "--frozen", "--trials", 1)
                .succeeded();
        assertThat(run.err()).contains("left out: omp");
        assertThat(text("run/report.html")).contains("Left out: omp");
        experiment("run", "--link", link, "--algorithms", "omp").assertRefused("omp");
    }

    @Test
    void trialsOfOneLinkAreNotTakenForAnothers() throws IOException {
        List<Object> options = List.of("--algorithms", "ls", "--trials", 2);
        experiment("run", "--link", link("training_length: 3"), options).succeeded();
        String line = text("run/compare.csv");
        assertThat(csv("run/compare.csv"))
                .extracting(row -> row.get("training_length"))
                .startsWith("2", "3", "4")
                .endsWith("16");
        experiment("run", "--link", link("training_length: 3, array: [4, 4]"), options)
                .succeeded();
        assertThat(text("run/compare.csv")).isNotEqualTo(line);
    }

    @Tag("slow")
    @Test
    void trialsThatDivergeAreCountedAndStayInTheMean() throws IOException {
        Run run =
                experiment("run", "pilots", "--trials", 10, "--subcarriers", 16).succeeded();
        List<Map<String, String>> failed = csv("run/pilots.csv").stream()
                .filter(row -> "30".equals(row.get("iteration")) && number(row, "diverged") > 0)
                .toList();
        assertThat(failed).isNotEmpty().allSatisfy(row -> {
            assertThat(row).containsEntry("pilots", "dft").containsEntry("trials", "10");
            assertThat(number(row, "nmse_db")).isGreaterThan(10 * Math.log10(2 * number(row, "diverged") / 10));
        });
        String count =
                failed.stream().mapToInt(row -> (int) number(row, "diverged")).sum() + " of 120 trials diverged";
        assertThat(run.err()).contains(count);
        assertThat(text("run/report.html")).contains(count);
    }

    @Tag("slow")
    @Test
    void stateEvolutionIsGivenTheSimulationsChannelsAndNoise() throws IOException {
        experiment("run", "evolution", "--trials", 10, "--snr", 10, "--subcarriers", 16)
                .succeeded();
        double[] ends = csv("run/evolution.csv").stream()
                .filter(row -> "30".equals(row.get("iteration")))
                .filter(row -> "stcs-ds".equals(row.get("algorithm")) || "bound".equals(row.get("method")))
                .mapToDouble(row -> number(row, "nmse_db"))
                .toArray();
        assertThat(ends).hasSize(3);
        assertThat(ends[1]).isCloseTo(ends[0], within(0.5));
        assertThat(ends[2]).isCloseTo(ends[0], within(0.5));
    }

    @Tag("slow")
    @Test
    void everyFigureIsInTheReport() throws IOException {
        List<String> names = List.of("channels", "grid", "scm", "convergence");
        Run run = experiment("run", names, SMALL, "--trials", 1).succeeded();
        for (String name : names) {
            assertThat(csv("run/" + name + ".csv")).hasSizeGreaterThan(100);
        }
        Outside.need(!run.err().contains("no pictures"), "Java has no fonts here");
        for (String name : names) {
            assertThat(ImageIO.read(folder.resolve("run/" + name + ".png").toFile())
                            .getWidth())
                    .isEqualTo(1120);
        }
        String report = text("run/report.html");
        assertThat(report.split("src=\"data:image/png;base64,", -1)).hasSize(names.size() + 1);
        assertThat(report.replaceAll("src=\"data:[^\"]*\"", "")).doesNotContain("src=", "href=", "<script");
    }

    @Test
    void unknownNamesAreRefusedWithTheKnownOnes() {
        experiment("run", "figure9").assertRefused("grid, scm, convergence");
        experiment("run", "--algorithms", "stcs-ds,cosamp").assertRefused("amp-nnspl-dd");
        experiment("run", "--channel", "winner").assertRefused("scm-urban-micro");
        experiment("run", "--preset", "long").assertRefused("quick or full");
        experiment("run", "--trials", 0).assertRefused("--trials");
        experiment("run", "--snr", "NaN").assertRefused("--snr");
        experiment("run", "timing", "--channel", "cdl-a").assertRefused("does not apply");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void badFilesAreRefusedAndNothingIsLost() throws IOException {
        experiment("run", "--channel", folder.resolve("absent.npy")).assertRefused("absent.npy");
        Path silent = folder.resolve("silent.npy");
        try (BlockWriter writer = ArrayFiles.create(silent, List.of(), 2, 8)) {
            float[] block = new float[2 * 2 * 8];
            Arrays.fill(block, 1);
            writer.append(block);
            writer.append(new float[block.length]);
            writer.commit();
        }
        experiment("run", "--channel", silent).assertRefused("silent.npy: block 1 is zero");
        experiment("silent.npy", "channels").assertRefused("is not a directory");

        Files.writeString(Files.createDirectory(folder.resolve("notes")).resolve("trials.txt"), "my notes");
        compare("notes").assertRefused("is not a list of trials");
        assertThat(text("notes/trials.txt")).isEqualTo("my notes");
    }
}
