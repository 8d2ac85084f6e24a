package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** STCS-DS on links beyond the paper's, with other people's channels. It prints figures that the manual quotes. */
@Tag("slow")
class OutsideLinksTest {
    private static final String WORST_BLOCK = """
            import sys, numpy as n
            e, t = (n.load(sys.argv[1] + name) for name in ('/estimates.npy', '/truth.npy'))
            print(10 * n.log10(((abs(e - t) ** 2).sum((1, 2)) / (abs(t) ** 2).sum((1, 2))).max()))
            """;

    @TempDir
    Path folder;

    private void scenes(Object... arguments) throws Exception {
        Outside.python(Stream.concat(Stream.of(Outside.shared("reference/scenes.py")), Stream.of(arguments))
                .toArray());
    }

    private double replay(String key) throws Exception {
        List<Object> input = List.of(folder.resolve("observations.npy"), "--link", folder.resolve("link.json"));
        List<Object> files = List.of("--truth", folder.resolve("truth.npy"), "--out", folder.resolve("estimates.npy"));
        return Run.stcs("replay", input, files, "--json").json().get(key).doubleValue();
    }

    private double frozen(String set, String pilots, int slots) throws Exception {
        Path channels = Outside.shared("channels/" + set + ".npy");
        scenes("still", channels, folder, "--pilots", pilots, "--training-length", slots);
        return replay("nmse_db");
    }

    @ParameterizedTest
    @CsvSource({"scm_urban_macro,103", "scm_urban_micro,51", "cdl_c,51"})
    void phaseShiftersLoseLittleAndPilotsThatDifferGain(String set, int slots) throws Exception {
        List<Object> source = List.of("--channel-file", Outside.shared("channels/" + set + ".npy"));
        Path paper = folder.resolve("paper");
        Run.stcs("simulate", paper, source, "--training-length", slots).succeeded();
        double common = Run.stcs("replay", paper, "--truth", paper + ".truth.npy", "--json")
                .json()
                .get("nmse_db")
                .doubleValue();
        double shifted = frozen(set, "2-bit", slots);
        double differing = frozen(set, "dft-rp by subcarrier", slots);
        System.out.printf(Locale.ROOT, "%s, M = %d: %.1f, %.1f, %.1f dB%n", set, slots, common, shifted, differing);
        assertThat(shifted).isLessThan(common + 1.2);
        assertThat(differing).isLessThan(common - 1);
    }

    @Test
    void twoSlotsDoNoHarm() throws Exception {
        frozen("scm_urban_micro", "dft-rp by subcarrier", 2);
        assertThat(Double.parseDouble(Outside.python("-c", WORST_BLOCK, folder)))
                .isLessThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"ports,scm_urban_macro", "gaps,scm_urban_micro", "panel,scm_urban_macro"})
    void movingUsersOnOtherLinks(String scene, String rays) throws Exception {
        scenes("make", scene, Outside.shared("rays/" + rays + ".npz"), folder, "--drops", 2);
        assertThat(replay("aligned_nmse_db")).isLessThan(-5);
    }
}
