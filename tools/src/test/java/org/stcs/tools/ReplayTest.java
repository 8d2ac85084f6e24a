package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code stcs replay} on the bundled captures, whole and damaged. */
class ReplayTest {
    private static final Path WALK = Run.CAPTURES.resolve("walk");
    private static final List<Object> WALK_TRUTH = List.of("--truth", Run.CAPTURES.resolve("walk.truth.npy"));
    private static final int SLOT_BYTES = 8 * 32;
    private static final int BLOCK_BYTES = 103 * SLOT_BYTES;
    private static final int ESTIMATE_BYTES = 8 * 32 * 256;
    private static final int NPY_HEADER_BYTES = 128;

    @TempDir
    Path folder;

    private static byte[] walkData() throws IOException {
        return Files.readAllBytes(Run.CAPTURES.resolve("walk.sigmf-data"));
    }

    private static FloatBuffer floats(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }

    private Run replay(byte[] data, String moreCaptures) throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), data);
        String meta = Files.readString(Run.CAPTURES.resolve("walk.sigmf-meta"))
                .replaceAll(".*core:sha512.*", "")
                .replace("\"core:sample_start\": 0", "\"core:sample_start\": 0" + moreCaptures);
        Path path = Files.writeString(folder.resolve("a.sigmf-meta"), meta);
        return Run.stcs("replay", path, WALK_TRUTH, "--out", folder.resolve("out.npy"), "--json");
    }

    @Test
    void theJsonHasEveryPromisedKey() throws IOException {
        Run run = Run.stcs("replay", WALK, WALK_TRUTH, "--json", "--algorithm", "stcs-ds");
        JsonNode summary = run.json();
        assertThat(run.err()).isEmpty();
        assertThat(summary.get("kernel").textValue()).startsWith("simd");
        assertThat(summary.get("blocks").intValue()).isEqualTo(24);
        assertThat(summary.at("/slots/received").intValue()).isEqualTo(24 * 103);
        assertThat(summary.get("nmse_db").doubleValue())
                .isLessThan(-13)
                .isCloseTo(summary.get("predicted_nmse_db").doubleValue(), within(1.5));
        for (String zero :
                "unreliable_blocks slots/missing slots/late slots/duplicate malformed_datagrams".split(" ")) {
            assertThat(summary.at("/" + zero).toString()).as(zero).isEqualTo("0");
        }
        for (String time :
                "estimate_us/p50 estimate_us/p99 estimate_us/max latency_us/p50 latency_us/p99 latency_us/p999 latency_us/max"
                        .split(" ")) {
            assertThat(summary.at("/" + time).doubleValue()).as(time).isPositive();
        }
        assertThat(summary.get("allocated_bytes_per_block").isNumber()).isTrue();
    }

    @Test
    void theSummaryForPeopleHasNmseAndLatency() {
        assertThat(Run.stcs("replay", WALK, WALK_TRUTH).succeeded().out())
                .contains("24 estimated, 23 started warm, 0 unreliable")
                .containsPattern("NMSE +-1\\d\\.\\d\\d dB against the truth")
                .containsPattern("Latency +p50 [\\d,]+ us")
                .contains("include the JIT compiler's start; --speed");
        assertThat(Run.stcs("replay", WALK, "--speed", 1e6).succeeded().out()).doesNotContain("JIT");
    }

    @Test
    void theSummaryPredictsTheNmseOfTheBlocksThatItScores() throws IOException {
        Path log = folder.resolve("blocks.csv");
        Run run = Run.stcs("replay", WALK, WALK_TRUTH, "--score-from", 23, "--block-log", log)
                .succeeded();
        String lastPredicted = Files.readAllLines(log).get(24).split(",")[6];
        assertThat(run.out()).contains("against the truth, " + lastPredicted + " dB predicted");
    }

    @Test
    void estimationOptionsTakeEffect() throws IOException {
        JsonNode summary = Run.stcs(
                        "replay", WALK, "--json", "--start", "cold", "--iterations", 2, "--kernel", "scalar")
                .json();
        assertThat(summary.get("warm_blocks").intValue()).isZero();
        assertThat(summary.get("iterations_per_block").doubleValue()).isEqualTo(2);
        assertThat(summary.get("kernel").textValue()).isEqualTo("scalar");
        assertThat(summary.has("nmse_db")).isFalse();
    }

    @Test
    void aPacedReplayIsNeverEarlyAndGivesTheSameBytes() throws IOException {
        Run.stcs("replay", WALK, "--out", folder.resolve("full.npy")).succeeded();
        JsonNode paced = Run.stcs("replay", WALK, "--out", folder.resolve("paced.npy"), "--speed", "1e4", "--json")
                .json();
        assertThat(paced.get("slots_per_second").doubleValue()).isLessThan(10_010);
        assertThat(folder.resolve("paced.npy")).hasSameBinaryContentAs(folder.resolve("full.npy"));
    }

    @Test
    void reportsSlotsLeftOverAfterTheLastWholeBlock() throws IOException {
        Run run = replay(Arrays.copyOf(walkData(), BLOCK_BYTES + 40 * SLOT_BYTES), "");
        assertThat(run.json().at("/slots/left_over").intValue()).isEqualTo(40);
        assertThat(run.err()).contains("40 slots left over", "23 blocks of the truth not used");
        assertThat(folder.resolve("out.npy")).hasSize(NPY_HEADER_BYTES + ESTIMATE_BYTES);
    }

    @Test
    void afterALossEachEstimateIsStillScoredAgainstItsOwnBlock() throws IOException {
        byte[] whole = walkData();
        int from = 2 * 103 - 5;
        int to = 20 * 103 + 5;
        byte[] lossy = ByteBuffer.allocate(whole.length - (to - from) * SLOT_BYTES)
                .put(whole, 0, from * SLOT_BYTES)
                .put(whole, to * SLOT_BYTES, whole.length - to * SLOT_BYTES)
                .array();
        JsonNode summary = replay(
                        lossy, "}, {\"core:sample_start\": " + 32 * from + ", \"core:global_index\": " + 32 * to)
                .json();
        assertThat(summary.get("blocks").intValue()).isEqualTo(6);
        assertThat(summary.at("/slots/missing").intValue()).isEqualTo(to - from);
        assertThat(summary.get("nmse_db").doubleValue()).isLessThan(-12);
    }

    @Test
    void zeroBlocksAndBadSamplesAreCountedAndLeaveNoNaN() throws IOException {
        byte[] data = walkData();
        Arrays.fill(data, BLOCK_BYTES, 2 * BLOCK_BYTES, (byte) 0);
        floats(data).put(BLOCK_BYTES, Float.NaN).put(2 * BLOCK_BYTES, Float.POSITIVE_INFINITY);
        JsonNode summary = replay(data, "").json();
        assertThat(summary.get("unreliable_blocks").intValue()).isEqualTo(1);
        assertThat(summary.get("warm_blocks").intValue()).isEqualTo(22);
        assertThat(summary.at("/slots/invalid").intValue()).isEqualTo(2);
        FloatBuffer estimates = floats(Files.readAllBytes(folder.resolve("out.npy")));
        double total = 0;
        for (int at = NPY_HEADER_BYTES / Float.BYTES; at < estimates.limit(); at++) {
            total += estimates.get(at);
        }
        assertThat(total).isFinite();
    }

    @Test
    void aTruthThatTurnsOutToHoldNaNLeavesTheOldOutputAlone() throws IOException {
        byte[] truth = Files.readAllBytes(Run.CAPTURES.resolve("walk.truth.npy"));
        floats(truth).put(ESTIMATE_BYTES, Float.NaN);
        Path out = Files.writeString(folder.resolve("out.npy"), "old");
        Run.stcs("replay", WALK, "--truth", Files.write(folder.resolve("h.npy"), truth), "--out", out)
                .assertRefused("h.npy: block 3 holds NaN");
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).containsOnly("h.npy", "out.npy");
    }
}
