package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings reach the user by every route. */
class FindingsTest {
    @TempDir
    Path folder;

    @Test
    void theTextSummaryHasThemAndTheWarningsDoNotRepeatThem() {
        Run run = Run.stcs("replay", Run.CAPTURES.resolve("moving")).succeeded();
        assertThat(run.out()).containsPattern("\nFinding    motion: .*--algorithm stcs-plus");
        assertThat(run.err()).doesNotContain("--algorithm stcs-plus");
    }

    @Test
    void aCaptureWithoutFramesIsRefusedWithItsFindings() throws IOException {
        Random random = new Random(1);
        ByteBuffer iq = ByteBuffer.allocate(400_000).order(ByteOrder.LITTLE_ENDIAN);
        while (iq.hasRemaining()) {
            iq.putFloat((float) Math.max(-1, Math.min(random.nextGaussian(), 1)));
        }
        Path file = Files.write(folder.resolve("loud.cf32"), iq.array());
        Path link = Files.writeString(folder.resolve("link.json"), """
                {"antennas": 16, "subcarriers": 24, "training_length": 10, "pilot_seed": 1,
                 "ofdm": {"fft_size": 64, "cyclic_prefix": 16, "pilot_spacing": 2}}""");
        for (String command : List.of("replay", "inspect")) {
            Run run = Run.stcs(command, file, "--link", link);
            run.assertRefused("no frame was found");
            // 31.7% of a Gaussian lies beyond one deviation.
            assertThat(run.err()).containsOnlyOnce("loud.cf32").containsPattern("3[12]\\.\\d% .* clipped");
        }
    }
}
