package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces whose faults this project did not make, from the command line. */
class FaultySignalsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void make() throws Exception {
        Outside.python(Outside.shared("cases/signals.py"), folder);
    }

    private static Path trace(String name) {
        return folder.resolve(name.contains(".") ? name : name + ".npy");
    }

    private static JsonNode replay(String name, String link, Object... options) throws IOException {
        return Run.stcs("replay", trace(name), "--link", folder.resolve(link), "--json", List.of(options))
                .json();
    }

    private static JsonNode scored(String name, String link, String algorithm) throws IOException {
        return replay(name, link, "--truth", trace("truth"), "--algorithm", algorithm, "--score-from", 1);
    }

    private static List<String> kinds(JsonNode summary) {
        return summary.get("findings").findValuesAsText("kind");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "dc_spike,bad_subcarrier",
        "interferer,bad_subcarrier",
        "nan_subcarrier,bad_subcarrier",
        "impulse,bad_slot",
        "gain_step,gain_step",
        "sample_clock,sample_clock"
    })
    void isRepairedAndNamed(String name, String kind) throws IOException {
        for (String algorithm : List.of("stcs-ds", "stcs-plus")) {
            JsonNode clean = scored("clean", "link.json", algorithm);
            JsonNode summary = scored(name, "link.json", algorithm);
            assertThat(kinds(clean)).isEmpty();
            assertThat(kinds(summary)).containsExactly(kind);
            assertThat(summary.get("aligned_nmse_db").asDouble())
                    .isLessThan(clean.get("aligned_nmse_db").asDouble() + (algorithm.equals("stcs-ds") ? 1 : 2));
        }
        JsonNode inspected = Run.stcs("inspect", trace(name), "--link", folder.resolve("link.json"), "--json")
                .json();
        assertThat(kinds(inspected)).containsExactly(kind);
    }

    @ParameterizedTest
    @CsvSource({"conjugated,conjugated,true", "late_start,misaligned,true", "fft_order,subcarrier_order,false"})
    void isNamedAndTheCureWorksAsItIsWritten(String name, String kind, boolean flagged) throws IOException {
        JsonNode summary = replay(name, "link.json", "--algorithm", "stcs-plus");
        assertThat(kinds(summary)).containsExactly(kind);
        assertThat(summary.get("unreliable_blocks"))
                .hasToString(flagged ? summary.get("blocks").toString() : "0");

        StringBuilder link = new StringBuilder(summary.at("/findings/0/cure").asText() + "\n");
        new ObjectMapper()
                .readTree(folder.resolve("link.json").toFile())
                .properties()
                .forEach(key -> link.append(key.getKey() + ": " + key.getValue() + "\n"));
        if (name.equals("fft_order")) {
            // The truth is in rising order.
            link.append(
                    "output_subcarriers: " + IntStream.range(-16, 16).boxed().toList());
        }
        Files.writeString(folder.resolve(name + ".yaml"), link);
        JsonNode cured = scored(name, name + ".yaml", "stcs-plus");
        assertThat(kinds(cured)).isEmpty();
        assertThat(cured.get("aligned_nmse_db").asDouble())
                .isLessThan(scored("clean", "link.json", "stcs-plus")
                                .get("aligned_nmse_db")
                                .asDouble()
                        + 0.1);
    }

    @Test
    void clippingIsNamed() throws IOException {
        assertThat(kinds(replay("clipped.sc16", "link.json"))).containsExactly("clipped");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"native", "gnuradio"})
    void aSubcarrierOfNanIsRepairedOverUdpToo(String format) throws Exception {
        Path link = folder.resolve("link.json");
        Path live = folder.resolve(format + "-live.npy");
        Path replayed = folder.resolve(format + "-replayed.npy");
        replay("nan_subcarrier", "link.json", "--out", replayed);
        try (Receiver receiver = new Receiver("127.0.0.1", link, "--format", format, "--out", live)) {
            Run.stcs(
                            "transmit",
                            trace("nan_subcarrier"),
                            "--link",
                            link,
                            "--to",
                            receiver.address,
                            "--format",
                            format,
                            "--speed",
                            1000)
                    .succeeded();
            assertThat(kinds(receiver.stop().json())).containsExactly("bad_subcarrier");
        }
        assertThat(live).hasSameBinaryContentAs(replayed);
    }
}
