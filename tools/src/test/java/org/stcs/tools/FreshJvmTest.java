package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@ExtendWith(WarmUp.class)
class FreshJvmTest {
    private static final Path DRIVE = Run.CAPTURES.resolve("drive");

    /** The JVM then waits for each compilation, so when code stops allocating does not depend on the machine's load. */
    private static final String COMPILE_IN_FOREGROUND = "-Xbatch";

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void theJvmAddsNothingToARefusal() throws Exception {
        Run.program(Run.java(), "replay", folder.resolve("gone.npy")).assertRefused("gone.npy: no such file");
    }

    @Tag("slow")
    @Test
    void onlyAPacedReplayWarmsUpAndFullSpeedGivesTheSameBytes() throws Exception {
        assertThat(classesOfReplayAt("max"))
                .contains("ZeroForcing")
                .doesNotContain("PipelineWarmUp", "PrecoderWarmUp", "SocketWarmUp", "DecoderWarmUp");
        assertThat(classesOfReplayAt("14000")).contains("PipelineWarmUp", "PrecoderWarmUp");
        assertThat(folder.resolve("max.npy")).hasSameBinaryContentAs(folder.resolve("14000.npy"));
        assertThat(folder.resolve("max-weights.npy")).hasSameBinaryContentAs(folder.resolve("14000-weights.npy"));
    }

    /** Returns the log of the classes that it loaded. */
    private String classesOfReplayAt(String speed) throws Exception {
        Path classes = folder.resolve(speed + ".log");
        Run run = Run.program(
                Run.java(
                        COMPILE_IN_FOREGROUND,
                        "-Dstcs.warmup.limit.ms=60000",
                        "-Duser.language=de",
                        "-Xlog:class+load:file=" + classes),
                List.of("replay", DRIVE, "--speed", speed, "--json", "--out", folder.resolve(speed + ".npy")),
                List.of("--truth", DRIVE + ".truth.npy", "--baseline", "turbo-cs"),
                List.of("--precoder", "rzf", "--weights", folder.resolve(speed + "-weights.npy")));
        assertThat(run.json().get("kernel").textValue()).startsWith("simd");
        assertThat(run.err().lines()).allMatch(line -> line.contains("fell behind --speed"));
        return Files.readString(classes);
    }

    @Tag("slow")
    @Test
    void aWarmUpThatGivesUpSaysSoOnce() throws Exception {
        // Only the last tier of the compiler keeps vectors off the heap.
        List<String> java = Run.java("-XX:TieredStopAtLevel=1", "-Dstcs.warmup.limit.ms=50");
        Path trace = folder.resolve("small");
        Run.stcs("simulate", trace, "--antennas", 32, "--subcarriers", 8, "--blocks", 2)
                .succeeded();
        Run run = Run.program(java, "replay", trace, "--speed", 14000, "--precoder", "mrt")
                .succeeded();
        assertThat(run.err().lines().filter(line -> line.contains("warm-up")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("stcs: warning: the estimator's warm-up gave up after 50 ms"),
                        line -> assertThat(line)
                                .startsWith("stcs: warning: the precoder's warm-up gave up after 50 ms"));
    }

    @Tag("slow")
    @Test
    void withoutFusedMultiplyAddItRunsScalarAndSaysSo() throws Exception {
        Run run = Run.program(Run.java("-XX:-UseFMA"), "replay", DRIVE, "--json");
        assertThat(run.json().get("kernel").textValue()).isEqualTo("scalar");
        assertThat(run.err()).contains("the slower scalar kernels ran");
    }

    @Tag("slow")
    @Test
    void filesLargerThanTheHeapStreamThroughAndNothingIsAllocatedPerBlock() throws Exception {
        Path trace = folder.resolve("long");
        Run.program(
                        Run.java("-Xmx32m"),
                        "simulate",
                        trace,
                        "--frozen",
                        "--blocks",
                        6000,
                        "--subcarriers",
                        16,
                        "--antennas",
                        128,
                        "--training-length",
                        64)
                .succeeded();
        Path out = folder.resolve("out.npy");
        JsonNode summary = Run.program(
                        Run.java(COMPILE_IN_FOREGROUND, "-Xmx32m"),
                        "replay",
                        trace,
                        "--truth",
                        trace + ".truth.npy",
                        "--out",
                        out,
                        "--json")
                .json();
        assertThat(Files.size(folder.resolve("long.sigmf-data"))).isGreaterThan(32 << 20);
        assertThat(out).hasSize(Files.size(folder.resolve("long.truth.npy")));
        assertThat(summary.get("nmse_db").doubleValue()).isLessThan(-13);
        // The smallest object takes 16 bytes. Less than that is what the JIT compiler allocates once.
        assertThat(summary.get("allocated_bytes_per_block").doubleValue()).isLessThan(16);
    }
}
