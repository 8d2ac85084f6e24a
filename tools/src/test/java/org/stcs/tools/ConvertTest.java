package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.LINK;
import static org.stcs.tools.FilePeers.TRACE;
import static org.stcs.tools.FilePeers.TRUTH;
import static org.stcs.tools.FilePeers.written;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;

class ConvertTest {
    private static final int SLOT_BYTES = 32 * 8;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.npy", "a.mat", "a.cf32", "a.sigmf-meta", "a"})
    void thereAndBackChangesNothing(String name) throws IOException {
        assertThat(Run.stcs("convert", TRACE, folder.resolve(name), LINK)
                        .succeeded()
                        .err())
                .isEmpty();
        assertThat(written(folder, "convert", folder.resolve(name), LINK)).isEqualTo(Files.readAllBytes(TRACE));
    }

    @Test
    void withoutALinkChannelsKeepTheirShape() throws IOException {
        Run.stcs("convert", TRUTH, folder.resolve("h.mat")).succeeded();
        assertThat(written(folder, "convert", folder.resolve("h.mat"))).isEqualTo(Files.readAllBytes(TRUTH));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mat", "a.sigmf-meta"})
    void usersStayApart(String name) throws IOException {
        Path users = folder.resolve("users.npy");
        float[] values = new float[2 * 3 * 2 * 103 * 32];
        for (int at = 0; at < values.length; at++) {
            values[at] = at;
        }
        try (BlockWriter writer = ArrayFiles.create(users, List.of(), 2, 103, 32)) {
            writer.append(values);
            writer.commit();
        }
        byte[] all = Files.readAllBytes(users);
        assertThat(Run.stcs("convert", users, folder.resolve(name), LINK, "--json")
                        .json())
                .hasToString("{\"users\":3,\"blocks\":2,\"missing_slots\":0}");
        assertThat(written(folder, "convert", folder.resolve(name), LINK)).isEqualTo(all);
        assertThat(written(folder, "convert", folder.resolve(name), LINK, "--stream", 2, "--from-block", 1))
                .hasSize(128 + 103 * SLOT_BYTES)
                .endsWith(Arrays.copyOfRange(all, all.length - 103 * SLOT_BYTES, all.length));
        Run.stcs("convert", users, folder.resolve("a.cf32"), LINK).assertRefused("can hold one user, not 3");
    }

    @Test
    void rawSamplesThatWereCutGiveTheirWholeBlocksAndSaySo() throws IOException {
        Path raw = folder.resolve("a.cfile");
        Run.stcs("convert", TRACE, raw, LINK).succeeded();
        Files.write(raw, Arrays.copyOf(Files.readAllBytes(raw), 300 * SLOT_BYTES + 29));
        Run run = Run.stcs("convert", raw, folder.resolve("a.npy"), LINK, "--json");
        assertThat(run.json().get("blocks").intValue()).isEqualTo(2);
        assertThat(run.err()).contains("in the middle of a sample", "its last 3 values", "94 left over");
    }

    /** 20 slots of block 1 are lost, and that many more from slot 395 on. */
    private Path withGaps(int slots) throws IOException {
        Run.stcs("convert", TRACE, folder.resolve("a.cf32"), LINK).succeeded();
        return Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "cf32_le", "core:dataset": "a.cf32"},
                 "captures": [{"core:sample_start": 0}, {"core:sample_start": 4800, "core:global_index": 5440},
                              {"core:sample_start": 12000, "core:global_index": %d}]}""".formatted(32 * (395 + slots)));
    }

    @Test
    void lostSlotsBecomeNanAndReplayToTheSameEstimates() throws IOException {
        Path meta = withGaps(83);
        Run run = Run.stcs("convert", meta, folder.resolve("a.npy"), LINK).succeeded();
        assertThat(run.err()).contains("holds NaN for 103 missing slots").hasLineCount(1);
        assertThat(written(folder, "replay", folder.resolve("a.npy"), LINK, "--out"))
                .isEqualTo(written(folder, "replay", meta, LINK, "--out"));
    }

    @Test
    void hoppingPilotsKeepTheirBlockNumbersFromTheStart() throws IOException {
        Run.stcs("simulate", folder.resolve("hop"), "--antennas", 16, "--blocks", 4, "--hopping")
                .succeeded();
        Run run = Run.stcs("convert", folder.resolve("hop"), folder.resolve("late"), "--from-block", 3, "--json");
        assertThat(run.json()).hasToString("{\"users\":1,\"blocks\":4,\"missing_slots\":21}");
        assertThat(written(folder, "convert", folder.resolve("late")))
                .endsWith(lastBlock(folder.resolve("hop.sigmf-data")));
    }

    private static byte[] lastBlock(Path data) throws IOException {
        byte[] all = Files.readAllBytes(data);
        return Arrays.copyOfRange(all, all.length * 3 / 4, all.length);
    }

    @Test
    void blocksKeepTheirNumbersOverALossButAWildIndexDoesNotFillTheDisk() throws IOException {
        assertThat(Run.stcs("convert", withGaps(83 + 103), folder.resolve("a.npy"), LINK, "--json")
                        .json())
                .hasToString("{\"users\":1,\"blocks\":10,\"missing_slots\":206}");
        Run run = Run.stcs("convert", withGaps(83 + 103 * 20_000), folder.resolve("a.npy"), LINK, "--json");
        assertThat(run.json().get("blocks").intValue()).isEqualTo(9);
        assertThat(run.err()).contains("its blocks count from 0 without a break");
    }

    @Test
    void aCalibrationThatALinkNamesIsAnInput() throws IOException {
        Path gains = folder.resolve("the gains.npy");
        try (BlockWriter writer = ArrayFiles.create(gains, List.of(), 256)) {
            float[] values = new float[2 * 256];
            Arrays.fill(values, 1);
            writer.append(values);
            writer.commit();
        }
        String link =
                "{antennas: 256, subcarriers: 32, training_length: 103, pilot_seed: 1, calibration: 'the gains.npy'}";
        Path linkFile = Files.writeString(folder.resolve("link.json"), link);
        Run.stcs("convert", TRACE, gains, "--link", linkFile).assertRefused("is an input of this run");
        Run.stcs("replay", TRACE, "--link", linkFile, "--out", gains).assertRefused("is an input of this run");

        Files.write(folder.resolve("a.sigmf-data"), new byte[103 * SLOT_BYTES]);
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"), "{global: {'core:datatype': 'cf32_le', 'stcs:link': " + link + "}}");
        Run.stcs("convert", meta, gains).assertRefused("is an input of this run");
    }

    @Test
    void hoppingPilotsRefuseAJumpPastTheLimitAndLeaveNoFile() throws IOException {
        Path meta = withGaps(17 + 103 * 10_001);
        Path link = Files.writeString(
                folder.resolve("link.json"),
                "{antennas: 256, subcarriers: 32, training_length: 103, pilot_seed: 1, pilot_hopping: true}");
        Run.stcs("convert", meta, folder.resolve("b"), "--link", link).assertRefused("at most 10000 missing blocks");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.cf32", "a.sigmf-meta", "link.json");
    }
}
