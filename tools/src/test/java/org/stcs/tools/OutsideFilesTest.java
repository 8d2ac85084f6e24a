package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same two simulated blocks, as other programs and front ends store them. */
class OutsideFilesTest {
    private static Run replay(String name, Object... options) {
        Path inputs = Outside.shared("cases/inputs");
        return Run.stcs(
                "replay",
                inputs.resolve(name),
                "--link",
                inputs.resolve("link.json"),
                "--truth",
                inputs.resolve("truth.npy"),
                "--kernel",
                "scalar",
                "--json",
                List.of(options));
    }

    private static void assertClean(JsonNode summary) {
        assertThat(summary.get("blocks").intValue()).isEqualTo(2);
        assertThat(summary.get("nmse_db").doubleValue()).isCloseTo(-15.0, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "hdf5_latest.h5, ''",
        "hdf5_native_complex.h5, ''",
        "sigmf_no_sample_start, ''",
        "sigmf_no_byte_order, ''",
        "sigmf_mid_slot, are not a whole slot",
        "sigmf_late_segment, its first 1280 samples"
    })
    void aFileGivesTheEstimatesOfTheCleanOne(String name, String warning) throws IOException {
        Run run = replay(name);
        assertClean(run.json());
        assertThat(run.err()).contains(warning).hasLineCount(warning.isEmpty() ? 0 : 1);
    }

    @Test
    void twoRadiosAreNamedAndOneCanBePicked() throws IOException {
        JsonNode findings = replay("oran_two_radios.pcap").json().get("findings");
        assertThat(findings.toString()).contains("two_senders", "02:00:00:00:00:01", "02:00:00:00:00:02", "--source");
        JsonNode picked =
                replay("oran_two_radios.pcap", "--source", "02:00:00:00:00:01").json();
        assertClean(picked);
        assertThat(picked.get("findings")).isEmpty();
    }
}
