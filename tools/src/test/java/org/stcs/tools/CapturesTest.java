package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled captures are what their recipe makes. */
class CapturesTest {
    @Tag("slow")
    @Test
    void theRecipeMakesTheSameBytes(@TempDir Path folder) throws IOException {
        for (String line : Files.readAllLines(Run.CAPTURES.resolve("make"))) {
            List<String> words = List.of(line.split(" "));
            if (line.startsWith("../stcs simulate")) {
                Run.stcs("simulate", folder.resolve(words.get(2)), words.subList(3, words.size()))
                        .succeeded();
            }
        }
        assertThat(folder.toFile().list())
                .hasSize(12)
                .allSatisfy(
                        name -> assertThat(folder.resolve(name)).hasSameBinaryContentAs(Run.CAPTURES.resolve(name)));
    }

    @Test
    void theyStayUnderFiveMegabytes() {
        assertThat(Arrays.stream(Run.CAPTURES.toFile().listFiles())
                        .mapToLong(File::length)
                        .sum())
                .isLessThan(5_000_000);
    }
}
