package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
