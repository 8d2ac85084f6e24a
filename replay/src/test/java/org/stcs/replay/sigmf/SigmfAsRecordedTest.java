package org.stcs.replay.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.LINK;
import static org.stcs.replay.Traces.float32;
import static org.stcs.replay.Traces.ramp;
import static org.stcs.replay.Traces.rampSlots;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.Traces;
import org.stcs.replay.file.BadInputException;

/** Recordings that bend the standard, or that were stopped at any moment. */
class SigmfAsRecordedTest {
    @TempDir
    Path folder;

    private Path save(String captures, byte[]... pieces) throws IOException {
        return SigmfTest.save(folder, SigmfTest.CF32, captures, pieces);
    }

    @Test
    void aSegmentWithoutAStartBeginsAtZero() throws IOException {
        Traces.Played played = Traces.play(save("{'core:frequency': 2e9}", float32(ramp(0, 12))), LINK);
        assertThat(played.values()).isEqualTo(ramp(0, 12));
        assertThat(played.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"8, its last 1 values are not a whole slot", "3, ends in the middle of a sample"})
    void aRecordingThatStoppedInMidSlotGivesItsWholeSlots(int spareBytes, String warning) throws IOException {
        Traces.Played played = Traces.play(save("", float32(ramp(0, 12)), new byte[spareBytes]), LINK);
        assertThat(played.values()).isEqualTo(ramp(0, 12));
        assertThat(played.warnings()).singleElement().asString().contains("a.sigmf-data: ", warning);
    }

    @Test
    void slotZeroBeginsWithTheFirstSegment() throws IOException {
        Path meta = save("{'core:sample_start': 5, 'core:header_bytes': 3}", new byte[5 * 8 + 3], float32(ramp(0, 12)));
        Traces.Played played = Traces.play(meta, LINK);
        assertThat(played.values()).isEqualTo(ramp(0, 12));
        assertThat(played.warnings()).singleElement().asString().contains("its first 5 samples");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'core:sample_start': 5}                         | 12
            {'core:sample_start': 5, 'core:global_index': 2} | 9
            """)
    void aLossCountsFromALateFirstSegment(String first, int resumed) throws IOException {
        Path meta = save(
                first + ", {'core:sample_start': 8, 'core:global_index': " + resumed + "}",
                new byte[5 * 8],
                float32(ramp(0, 6)),
                float32(ramp(14, 10)));
        assertThat(Traces.read(meta, LINK)).containsExactlyEntriesOf(rampSlots(0, 4, 5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"array.sigmf-collection", "array"})
    void aCollectionNamesTheRecordingsToGiveInItsPlace(String name) throws IOException {
        Path collection = Files.writeString(folder.resolve("array.sigmf-collection"), """
                {"collection": {"core:streams": [{"name": "left", "hash": "00"}, ["right", "00"]]}}""");
        String line = collection + ": is a SigMF collection, which is not read; give one of its recordings:"
                + " left.sigmf-meta, right.sigmf-meta";
        assertThatThrownBy(() -> Traces.read(folder.resolve(name), LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessage(line);
        assertThatThrownBy(() -> ChannelFile.open(folder.resolve(name), LINK)).hasMessage(line);
    }
}
