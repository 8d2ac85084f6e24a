package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.link.LinkFile;
import org.stcs.tools.workload.Workload;

class SimulateTest {
    @TempDir
    Path folder;

    private Run simulate(String name, Object... options) {
        return Run.stcs("simulate", folder.resolve(name + ".npy"), List.of(Run.words(options)));
    }

    /** The start of the SHA-256 of the observations, the truth and the link, one after the other. */
    private String checksum(Object... options) throws Exception {
        simulate("t", "--blocks", 3, List.of(Run.words(options))).succeeded();
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (String file : List.of("t.npy", "t.truth.npy", "t.link.json")) {
            digest.update(Files.readAllBytes(folder.resolve(file)));
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    /** The checksums are of what release 1.0.0 wrote, which had no {@code --frozen}. */
    @ParameterizedTest
    @CsvSource({
        "multipath, e48468142893c2a6",
        "markov, d865750929462dbd",
        "scm-urban-macro, 7a2a63422f28d542",
        "scm-suburban-macro, 20428c0d661955c2",
        "scm-urban-micro, 98773f6d46f5f495",
        "cdl-a, 1189f99c420461e7",
        "cdl-b, b4bc150dc3301e96",
        "cdl-c, ead9669050be533d",
        "cdl-d, 3598fbe88c0ba153",
        "cdl-e, 9e28529cb789e19b",
        "cdl-c:100, 61bed783427e638d"
    })
    void frozenTracesKeepTheirBytes(String model, String released) throws Exception {
        List<String> options =
                List.of(("--channel " + model + " --antennas 24 --subcarriers 6 --users 2 --speed-kmh 30 --hopping")
                        .split(" "));
        assertThat(checksum(options, "--frozen")).isEqualTo(released);
        assertThat(checksum(options).equals(released)).isEqualTo(model.equals("markov"));
    }

    @Test
    void soDoAPlanarArrayAndDrops() throws Exception {
        Path link = Files.writeString(folder.resolve("planar.yaml"), """
                {antennas: 16, subcarriers: 5, training_length: 7, pilot_seed: 3, array: [2, 8],
                 pilots_per_subcarrier: true, pilot_hopping: true}
                """);
        assertThat(checksum("--channel", "cdl-c", "--link", link, "--speed-kmh", 30, "--frozen"))
                .isEqualTo("09d362c962db57cd");
        assertThat(checksum("--channel", "cdl-c", "--link", link, "--drops")).isEqualTo("b5cdaf42d80e0c64");
    }

    /** Otherwise their times could not be set beside those of earlier releases. */
    @Test
    void soDoesTheWorkloadOfTheBenchmarks() throws Exception {
        Workload workload = Workload.walking(Workload.PAPER_LINK, 1);
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES * 103 * 32).order(ByteOrder.LITTLE_ENDIAN);
        for (int step = 0; step < Workload.WALK_BLOCKS; step++) {
            bytes.asFloatBuffer().put(workload.block(0, step));
            digest.update(bytes.array());
        }
        assertThat(HexFormat.of().formatHex(digest.digest(), 0, 8)).isEqualTo("b47e6319de572eae");
    }

    @Test
    void aMovingTraceStatesItsPeriodAndUnitsAndIsMadeAgainFromThem() throws IOException {
        simulate("first", "--antennas", 16, "--subcarriers", 6, "--blocks", 3).succeeded();
        Path link = folder.resolve("first.link.json");
        assertThat(LinkFile.read(link))
                .isEqualTo(Link.seeded(16, 6, 7, 1)
                        .withBlockPeriod(70)
                        .withSlotRateHz(14_000)
                        .withSubcarrierSpacingHz(1.28e6));
        assertThat(simulate("again", "--link", link, "--blocks", 3).succeeded().err())
                .isEmpty();
        assertThat(folder.resolve("again.npy")).hasSameBinaryContentAs(folder.resolve("first.npy"));
    }

    @Test
    void aLinkFileThatIsAnInputIsKeptAndItsMissingUnitsAreNamed() throws IOException {
        String text = "{\"antennas\": 8, \"subcarriers\": 4, \"training_length\": 3, \"pilot_seed\": 1}";
        Path link = Files.writeString(folder.resolve("t.link.json"), text);
        assertThat(simulate("t", "--link", link).succeeded().err())
                .contains("block_period 70, slot_rate_hz 14000 and subcarrier_spacing_hz 1920000");
        assertThat(link).hasContent(text);
    }

    /** Pilots of a large scale, more of them than antennas, and estimates on the pilots and on one subcarrier between. */
    private Path portsLink(String outputs) throws IOException {
        Random random = new Random(1);
        float[] matrix = new float[2 * 12 * 4];
        IntStream.range(0, matrix.length).forEach(at -> matrix[at] = (float) (1000 * random.nextGaussian()));
        try (BlockWriter writer = ArrayFiles.create(folder.resolve("x.npy"), List.of(), 4)) {
            writer.append(matrix);
            writer.commit();
        }
        return Files.writeString(
                folder.resolve("ports.yaml"),
                "{antennas: 4, subcarriers: 3, training_length: 12, pilot_matrix: x.npy, polarisations: 2,"
                        + " receive_antennas: 2, subcarrier_positions: [4, -3, 1], output_subcarriers: " + outputs
                        + "}");
    }

    private float[] values(String name, String shape) throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int start = text.indexOf('\n') + 1;
        assertThat(text.substring(0, start)).contains(shape);
        float[] values = new float[(bytes.length - start) / Float.BYTES];
        ByteBuffer.wrap(bytes, start, bytes.length - start)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values);
        return values;
    }

    /** Of trace {@code name} on the {@link #portsLink}: its noise over the power that its pilots receive. */
    private double noiseShare(String name) throws IOException {
        Link link = LinkFile.read(folder.resolve(name + ".link.json"));
        float[] heard = values(name + ".npy", "(100, 12, 2, 3)");
        float[] truth = values(name + ".truth.npy", "(100, 2, 4, 4)");
        Pilots pilots = new Pilots(link);
        double noise = 0;
        for (int block = 0; block < 100; block++) {
            float[] onPilots = new float[2 * 2 * 3 * 4];
            for (int row = 0; row < 6; row++) {
                int output = 4 * (row / 3) + new int[] {3, 0, 2}[row % 3];
                System.arraycopy(truth, 8 * (8 * block + output), onPilots, 8 * row, 8);
            }
            float[] clean = pilots.observe(block, onPilots);
            for (int at = 0; at < clean.length; at++) {
                noise += Math.pow(heard[block * clean.length + at] - clean[at], 2) / heard.length;
            }
        }
        double power = IntStream.range(0, truth.length)
                .mapToDouble(at -> truth[at] * truth[at])
                .average()
                .orElseThrow();
        return noise / power / link.pilotPower();
    }

    @Test
    void onAnyLinkTheTraceIsThePilotsTimesTheTruthPlusNoiseAtTheStatedSnr() throws IOException {
        Path link = portsLink("[-3, 0, 1, 4]");
        simulate("model", "--link", link, "--blocks", 100, "--snr", 20, "--drops")
                .succeeded();
        simulate(
                        "file",
                        "--link",
                        link,
                        "--blocks",
                        100,
                        "--snr",
                        30,
                        "--channel-file",
                        folder.resolve("model.truth.npy"))
                .succeeded();
        // The traces must open without the matrix that they were made from.
        Files.delete(folder.resolve("x.npy"));
        assertThat(noiseShare("model")).isCloseTo(1e-2, withinPercentage(4));
        assertThat(noiseShare("file")).isCloseTo(1e-3, withinPercentage(4));
        assertThat(folder.resolve("file.truth.npy")).hasSameBinaryContentAs(folder.resolve("model.truth.npy"));
    }

    @Test
    void aFileOfChannelsMustCoverThePilots() throws IOException {
        Path link = portsLink("[-3, 0, 4]");
        simulate("model", "--link", link).succeeded();
        simulate("file", "--link", link, "--channel-file", folder.resolve("model.truth.npy"))
                .assertRefused("lack the pilot at position 1");
    }

    @Test
    void aModelForALineNamesThoseForAPlane() throws IOException {
        Path link = Files.writeString(
                folder.resolve("panel.yaml"),
                "{antennas: 8, subcarriers: 2, training_length: 3, pilot_seed: 1, polarisations: 2, array: [2, 2]}");
        simulate("t", "--link", link).assertRefused("give --channel cdl-a to cdl-e");
        simulate("t", "--link", link, "--channel", "cdl-a").succeeded();
    }
}
