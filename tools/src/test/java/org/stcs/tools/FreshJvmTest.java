package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@ExtendWith(WarmUp.class)
class FreshJvmTest {
    private static final Path DRIVE = Run.CAPTURES.resolve("drive");

    @TempDir
    Path folder;

    @Test
    void theJvmAddsNothingToARefusal() throws Exception {
        Run.program(Run.java(), "replay", folder.resolve("gone.npy")).assertRefused("gone.npy: no such file");
    }

    @Test
    void twoProcessesWriteTheSameBytesOnTheVectorPathAndPrintNoWarning() throws Exception {
        for (String name : new String[] {"first.npy", "second.npy"}) {
            Run run = Run.program(
                    Run.java("-Duser.language=de"), "replay", DRIVE, "--json", "--out", folder.resolve(name));
            assertThat(run.json().get("kernel").textValue()).startsWith("simd");
            assertThat(run.err()).isEmpty();
        }
        assertThat(folder.resolve("second.npy")).hasSameBinaryContentAs(folder.resolve("first.npy"));
    }

    @Test
    void withoutFusedMultiplyAddItRunsScalarAndSaysSo() throws Exception {
        Run run = Run.program(Run.java("-XX:-UseFMA"), "replay", DRIVE, "--json");
        assertThat(run.json().get("kernel").textValue()).isEqualTo("scalar");
        assertThat(run.err()).contains("the slower scalar kernels ran");
    }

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
                        Run.java("-Xmx32m"), "replay", trace, "--truth", trace + ".truth.npy", "--out", out, "--json")
                .json();
        assertThat(Files.size(folder.resolve("long.sigmf-data"))).isGreaterThan(32 << 20);
        assertThat(out).hasSize(Files.size(folder.resolve("long.truth.npy")));
        assertThat(summary.get("nmse_db").doubleValue()).isLessThan(-13);
        // The smallest object takes 16 bytes. Less than that is what the JIT compiler allocates once.
        assertThat(summary.get("allocated_bytes_per_block").doubleValue()).isLessThan(16);
    }
}
