package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A journal of format version 1, which every release must open. Never record it again. It holds a simulated trace of 12
 * blocks sent three times: with faults, then in int16 as stream 9, then from slot 0 again; and three malformed datagrams.
 * The figures are those of its live run.
 */
class StoredJournalTest {
    @TempDir
    static Path journal;

    @BeforeAll
    static void unpack() throws IOException {
        unpack("journal-v1", journal);
    }

    private static void unpack(String name, Path directory) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Run.ROOT.resolve("tools/src/test/resources/" + name + ".zip"));
                Stream<Path> files = Files.list(zip.getPath(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, directory.resolve(file.getFileName().toString()));
            }
        }
    }

    @Test
    void replaysWhole() throws IOException {
        Run run = Run.stcs("replay", journal, "--json");
        JsonNode summary = run.json();
        assertThat(Stream.of(
                                "blocks",
                                "datagrams",
                                "malformed_datagrams",
                                "restarts",
                                "slots/used",
                                "slots/missing",
                                "slots/duplicate")
                        .map(key -> summary.at("/" + key).intValue()))
                .containsExactly(36, 563, 3, 1, 705, 15, 11);
        assertThat(summary.get("unreliable_blocks").intValue()).isZero();
        assertThat(run.err()).doesNotContain("journal");
        assertThat(Run.stcs("inspect", journal, "--json")
                        .json()
                        .get("mean_power")
                        .doubleValue())
                .isCloseTo(0.65604321, within(1e-8));
    }

    /** Six simulated blocks, received as VITA 49. Never record it again either. */
    @Test
    void versionTwoReplaysWhole(@TempDir Path directory) throws IOException {
        unpack("journal-v2", directory);
        JsonNode summary = Run.stcs("replay", directory, "--json").json();
        assertThat(Stream.of("blocks", "slots/used", "unreliable_blocks", "malformed_datagrams")
                        .map(key -> summary.at("/" + key).intValue()))
                .containsExactly(6, 240, 0, 0);
    }

    /** Six simulated blocks of two pilot patterns and two receive antennas. Never record it again either. */
    @Test
    void versionThreeReplaysWithItsOwnPilots(@TempDir Path directory) throws IOException {
        unpack("journal-v3", directory);
        JsonNode summary = Run.stcs("replay", directory, "--json").json();
        assertThat(Stream.of("blocks", "slots/used", "unreliable_blocks", "malformed_datagrams")
                        .map(key -> summary.at("/" + key).intValue()))
                .containsExactly(6, 72, 0, 0);
        JsonNode survey = Run.stcs("inspect", directory, "--json").json();
        assertThat(survey.at("/link/pilot_matrix/shape")).hasToString("[2,12,1,16]");
        assertThat(survey.get("mean_power").doubleValue()).isCloseTo(1.17964024, within(1e-8));
    }

    /**
     * Six simulated blocks less their first 5 slots, with every key that corrects for a fault, and a threshold that no
     * block meets. Never record it again either.
     */
    @Test
    void versionFourReplaysWithItsCorrectionsAndThreshold(@TempDir Path directory) throws IOException {
        unpack("journal-v4", directory);
        JsonNode summary = Run.stcs("replay", directory, "--json").json();
        assertThat(Stream.of("blocks", "slots/used", "slots/missing", "unreliable_blocks")
                        .map(key -> summary.at("/" + key).intValue()))
                .containsExactly(6, 139, 5, 6);
        JsonNode lenient = Run.stcs("replay", directory, "--unreliable-above", -5, "--json")
                .json();
        assertThat(lenient.get("unreliable_blocks").intValue()).isZero();
        assertThat(Run.stcs("inspect", directory, "--json").json().get("link").toString())
                .contains(
                        "\"unused_subcarriers\":[3],\"conjugate_samples\":true,\"conjugate_pilots\":true,\"slot_offset\":5");
    }

    /** Twelve simulated blocks, with a second sender and a stall that shed four. Never record it again either. */
    @Test
    void sourcesAndLossesReplay(@TempDir Path directory) throws IOException {
        unpack("journal-losses", directory);
        JsonNode summary =
                Run.stcs("replay", directory, "--repeat-losses", "--json").json();
        assertThat(Stream.of("blocks", "shed_blocks", "second_sender_datagrams")
                        .map(key -> summary.get(key).intValue()))
                .containsExactly(8, 4, 3);
        JsonNode other = Run.stcs("replay", directory, "--source", "127.0.0.1:49834", "--json")
                .json();
        assertThat(other.get("blocks").intValue()).isEqualTo(3);
    }

    @Tag("slow")
    @Test
    void replaysFromABlockAndNeverAheadOfTheRecordedTiming() throws IOException {
        JsonNode part = Run.stcs("replay", journal, "--stream", 9, "--from-block", 10, "--json")
                .json();
        assertThat(part.get("blocks").intValue()).isEqualTo(2);
        JsonNode timed =
                Run.stcs("replay", journal, "--speed", "recorded", "--json").json();
        assertThat(timed.get("slots_per_second").doubleValue()).isLessThan(716 / 2.17);
    }

    @Test
    void transmitWarnsOfACutCopyAsInspectDoes(@TempDir Path cut) throws IOException {
        for (String name : journal.toFile().list()) {
            byte[] bytes = Files.readAllBytes(journal.resolve(name));
            Files.write(cut.resolve(name), name.endsWith(".cq4") ? Arrays.copyOf(bytes, 80_001) : bytes);
        }
        String expected = Run.stcs("inspect", cut).succeeded().err();
        assertThat(expected).contains("cut or damaged after");
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            String to = "127.0.0.1:" + socket.getLocalPort();
            assertThat(Run.stcs("transmit", cut, "--to", to, "--speed", "max")
                            .succeeded()
                            .err())
                    .isEqualTo(expected);
        }
    }
}
