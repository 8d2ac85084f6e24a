package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    @TempDir
    Path directory;

    private Path link(String more) throws IOException {
        return Files.writeString(
                directory.resolve("link.yaml"),
                "{antennas: 32, subcarriers: 4, training_length: 16, pilot_seed: 1" + more + "}");
    }

    /** A block every 10 ms. The scalar kernels need no warm-up. */
    private Run profile(Object... more) throws IOException {
        return Run.stcs(
                "profile",
                "--link",
                link(""),
                "--kernel",
                "scalar",
                "--speed",
                1600,
                "--warm-up",
                0,
                "--seconds",
                0.1,
                List.of(more));
    }

    /** The run has one block, since the newest block is never shed. */
    @Tag("slow")
    @Test
    void aStallIsMadeAtTheStageThatIsNamed() throws IOException {
        JsonNode run =
                profile("--seconds", 0.01, "--stall", "estimation:20", "--json").json();
        assertThat(run.at("/stall/stage").asText()).isEqualTo("estimation");
        assertThat(run.at("/stall/us").asDouble()).isGreaterThanOrEqualTo(20_000);
        assertThat(run.at("/slowest_block/stages_us/estimation").asDouble()).isGreaterThanOrEqualTo(20_000);
    }

    @Tag("slow")
    @Test
    void theJsonAndTheFilesTellOfTheSameBlocks() throws IOException {
        Outside.needFonts();
        Path log = directory.resolve("run.hlog");
        Path plot = directory.resolve("run.png");
        Path flight = directory.resolve("run.jfr");
        JsonNode run = profile("--hlog", log, "--plot", plot, "--jfr", flight, "--json")
                .json();
        for (String key :
                ("blocks unreliable_blocks predicted_nmse_db estimate_us/p99 latency_us/p999 allocated_bytes_per_block"
                                + " slots/received slots/missing slots/late slots/duplicate malformed_datagrams collections jitter_us/p99 first_block_us iterations/max")
                        .split(" ")) {
            assertThat(run.at("/" + key).isNumber()).as(key).isTrue();
        }
        assertThat(run.at("/slots/received").asInt()).isEqualTo(160);
        assertThat(run.at("/stages_us/total/count").asInt()).isEqualTo(10);

        Map<String, Histogram> logged = new HashMap<>();
        try (HistogramLogReader reader = new HistogramLogReader(log.toFile())) {
            for (Histogram next; (next = (Histogram) reader.nextIntervalHistogram()) != null; ) {
                logged.put(next.getTag(), next);
            }
        }
        assertThat(logged).hasSize(10).containsKey("jitter");
        run.get("stages_us")
                .properties()
                .forEach(stage -> assertThat(logged.get(stage.getKey()).getMaxValue() / 1e3)
                        .isEqualTo(stage.getValue().get("max").asDouble()));

        List<RecordedEvent> events = RecordingFile.readAllEvents(flight);
        assertThat(events).noneMatch(event -> event.getEventType().getName().contains("Environment"));
        List<RecordedEvent> blocks = events.stream()
                .filter(event -> event.getEventType().getName().equals("stcs.Block"))
                .toList();
        assertThat(blocks)
                .map(event -> event.getLong("block"))
                .doesNotHaveDuplicates()
                .hasSize(run.get("blocks").asInt());
        assertThat(blocks).map(RecordedEvent::getStartTime).doesNotHaveDuplicates();
        long longest = blocks.stream()
                .mapToLong(event -> event.getDuration("estimation").toNanos())
                .max()
                .orElseThrow();
        assertThat(logged.get("estimation")
                        .valuesAreEquivalent(longest, logged.get("estimation").getMaxValue()))
                .isTrue();

        BufferedImage picture = ImageIO.read(plot.toFile());
        assertThat(picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .as("the estimation's colour")
                .contains(0xffff7f0e);
    }

    @Tag("slow")
    @Test
    void aCaptureIsPlayedToAndFroUnlessItsPilotsHop() throws IOException {
        for (boolean hopping : new boolean[] {false, true}) {
            Path capture = directory.resolve("walk-" + hopping);
            Run.stcs("simulate", capture, "--link", link(", pilot_hopping: " + hopping), "--blocks", 4, "--snr", 30)
                    .succeeded();
            Run run = Run.stcs(
                    "profile",
                    capture,
                    "--kernel",
                    "scalar",
                    "--speed",
                    1600,
                    "--warm-up",
                    0,
                    "--seconds",
                    0.1,
                    "--json");
            assertThat(run.json().get("due_blocks").asInt()).isEqualTo(hopping ? 4 : 10);
            assertThat(run.err().contains("cannot be played twice")).isEqualTo(hopping);
        }
    }

    @Tag("slow")
    @Test
    void anyLinkIsProfiledSimulatedOrCaptured() throws IOException {
        Path link = link(", pilot_design: 2-bit, polarisations: 2, array: [2, 8], receive_antennas: 2,"
                + " subcarrier_positions: [0, 1, 3, 4], output_subcarriers: [0, 1, 2, 3, 4]");
        Path capture = directory.resolve("ports");
        Run.stcs("simulate", capture, "--link", link, "--channel", "cdl-d", "--blocks", 4)
                .succeeded();
        for (List<?> input : List.of(List.of("--link", link), List.of(capture, "--loopback"))) {
            JsonNode run = Run.stcs(
                            "profile",
                            input,
                            "--kernel",
                            "scalar",
                            "--speed",
                            1600,
                            "--warm-up",
                            0,
                            "--seconds",
                            0.1,
                            "--json")
                    .json();
            assertThat(run.get("due_blocks").asInt()).isEqualTo(10);
            assertThat(run.at("/slots/received").asInt()).isEqualTo(160);
            assertThat(run.get("malformed_datagrams").asInt()).isZero();
        }
    }

    @Tag("slow")
    @Test
    void aSweepFindsNothingThatMeetsAnImpossibleDeadline() throws IOException {
        Run run = profile("--sweep", "--deadline", 1, "--speed", 400, "--seconds", 0.01)
                .succeeded();
        assertThat(run.out())
                .contains("missed by 1 of 1 blocks", "up to 0 slots a second", "up to 0 streams")
                .doesNotContain("NaN");
        assertThat(run.err()).contains("1 stream at 100 slots a second: not met");
    }

    @Test
    void noOutputReplacesAnInputOrAnotherOutput() throws IOException {
        Path alias = Files.createSymbolicLink(directory.resolve("alias"), directory);
        profile("--hlog", directory.resolve("run"), "--jfr", alias.resolve("run"))
                .assertRefused("two outputs");
        profile("--hlog", directory.resolve("run"), "--jfr", alias.resolve("link.yaml"))
                .assertRefused("is an input");
        assertThat(directory.toFile().list()).containsOnly("alias", "link.yaml");
    }

    @Test
    void aBudgetCutsBlocksShort() throws IOException {
        JsonNode run = profile("--budget", 1, "--tolerance", 0, "--idle", "sleep", "--json")
                .json();
        assertThat(run.at("/iterations/max").asInt()).isEqualTo(1);
        assertThat(run.get("cut_short_blocks").asInt())
                .isPositive()
                .isEqualTo(run.get("blocks").asInt());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--seconds NaN | --seconds must be from 0.001 to 3600",
                "--speed 1e8 --seconds 3600 | two million blocks",
                "--streams 0 | --streams must be from 1",
                "--stall ring | STAGE:MS",
                "--stall disk:1 | sender or socket",
                "--pin 0,0 | a CPU twice",
                "--pin 0,1,2 | as many CPUs as --workers",
                "--idle nap | auto or spin",
                "--budget 0 | at least 1 us",
                "--budget 100 --algorithm omp | does not apply to omp",
                "--hlog absent/run.hlog | no such directory",
                "absent.npy | absent.npy"
            })
    void badUsageIsRefusedInOneLine(String options, String cause) throws IOException {
        profile((Object[]) options.split(" ")).assertRefused(cause);
    }
}
