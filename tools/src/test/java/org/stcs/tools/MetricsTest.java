package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics and the live page of a receiver that has heard two streams, one of which lost slots. */
class MetricsTest {
    private static Receiver receiver;
    private static int lost;

    @BeforeAll
    static void listen() throws Exception {
        receiver = new Receiver("127.0.0.1", Receiver.PAPER_LINK, "--metrics", "127.0.0.1:0");
        List<Object> transmit = List.of("transmit", Run.CAPTURES.resolve("walk"), "--to", receiver.address, "--json");
        Run.stcs(transmit, "--stream-id", 3).succeeded();
        // At this rate the last block is whole, so it closes without waiting for a timeout.
        lost = Run.stcs(transmit, "--stream-id", 8, "--loss", 0.005)
                .json()
                .get("lost_slots")
                .intValue();
        assertThat(lost).isPositive();
        receiver.awaitMetric("stcs_blocks_total 48.0");
        if (!receiver.request("GET", "/metrics").body().contains("\nstcs_kernel_drops_total 0.0\n")) {
            receiver.needFullSocketBuffer();
        }
    }

    @AfterAll
    static void stop() throws Exception {
        receiver.close();
    }

    @Test
    void prometheusGetsCountersAndLatencies() throws Exception {
        assertThat(receiver.request("GET", "/metrics").body().lines())
                .contains(
                        "stcs_slots_missing_total " + lost + ".0",
                        "stcs_stream_slots_missing_total{stream=\"3\"} 0.0",
                        "stcs_stream_slots_missing_total{stream=\"8\"} " + lost + ".0",
                        "stcs_latency_seconds_bucket{le=\"+Inf\"} 48",
                        "stcs_latency_seconds_count 48")
                .anyMatch(line -> line.startsWith("stcs_stream_predicted_nmse_db{stream=\"8\"} -1"));
    }

    @Test
    void itIsReadOnlyAndServesNothingElse() throws Exception {
        assertThat(receiver.request("POST", "/").statusCode()).isEqualTo(405);
        assertThat(receiver.request("GET", "/live.html").statusCode()).isEqualTo(404);
        assertThat(receiver.request("HEAD", "/").statusCode()).isEqualTo(200);
        assertThat(receiver.request("GET", "/").body()).doesNotContain("http:", "https:");
    }

    @Tag("slow")
    @Test
    void chromiumShowsEachStream(@TempDir Path profile) throws Exception {
        assertThat(receiver.browse(profile))
                .contains("<h2>Stream 3</h2>", "<h2>Stream 8</h2>", "role=\"status\">live<")
                .contains("<dt>Missing</dt><dd>0</dd>", "<dt>Missing</dt><dd class=\"bad\">" + lost + "</dd>")
                .contains("width=\"256\" height=\"32\"></canvas>")
                .contains("Delay, taps", "dB relative to the peak", ">-40</span>")
                .doesNotContain("<dt>Frame lock")
                .containsPattern("<dt>SNR</dt><dd>(8|9|10)\\.\\d dB</dd>")
                .containsPattern("<dt>Predicted NMSE</dt><dd>-1\\d\\.\\d dB</dd>");
    }

    @Test
    void theNamesAndTypesAreThoseReleased() throws Exception {
        Released.assertEqualTo(
                "metrics.txt",
                Released.metricTypes(receiver.request("GET", "/metrics").body()));
    }
}
