package org.stcs.replay.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.LINK;
import static org.stcs.replay.Traces.float32;
import static org.stcs.replay.Traces.npy;
import static org.stcs.replay.Traces.ramp;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.Traces;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;

class NpyTest {
    @TempDir
    Path folder;

    private Path save(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("trace.bin"), bytes);
    }

    private static float[] inFortranOrder(float[] values, int[] shape, int itemFloats) {
        float[] stored = new float[values.length];
        for (int item = 0; item < values.length / itemFloats; item++) {
            int rest = item;
            int index = 0;
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                index = index * shape[axis] + rest % shape[axis];
                rest /= shape[axis];
            }
            System.arraycopy(values, item * itemFloats, stored, index * itemFloats, itemFloats);
        }
        return stored;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | <c8  | 2, 3, 2
            2 | >c8  | 2, 3, 2
            3 | <c16 | 2, 3, 2
            1 | >c16 | 6, 2
            1 | <c8  | 12,
            1 | <c8  | 2L, 3L, 2L
            1 | <f4  | 2, 3, 2, 2
            1 | >f8  | 6, 2, 2
            1 | <i2  | 2, 3, 2, 2
            1 | >i4  | 12, 2
            1 | '|i1' | 6, 2, 2
            1 | '|u1' | 6, 2, 2
            """)
    void everyWayOfSavingGivesTheSameSlots(int version, String dtype, String shape) throws IOException {
        boolean complex = dtype.charAt(1) == 'c';
        int itemFloats = complex ? 2 : 1;
        int[] lengths =
                Arrays.stream(shape.split("[L, ]+")).mapToInt(Integer::parseInt).toArray();
        for (boolean fortran : new boolean[] {false, true}) {
            byte[] data = Traces.encode(
                    fortran ? inFortranOrder(ramp(0, 24), lengths, itemFloats) : ramp(0, 24),
                    complex ? 'f' : dtype.charAt(1),
                    Integer.parseInt(dtype.substring(2)) / itemFloats,
                    dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            assertThat(Traces.read(save(npy(version, dtype, fortran, "(" + shape + ")", data)), LINK))
                    .containsExactlyEntriesOf(Traces.rampSlots(0, 1, 2, 3, 4, 5));
        }
    }

    @Test
    void aFortranArrayLongerThanOneWindowIsReadInAnyOrder() throws IOException {
        float[] stored = inFortranOrder(ramp(0, 2 * 300 * 16 * 256), new int[] {300, 16, 256}, 2);
        Path path = save(npy(1, "<c8", true, "(300, 16, 256)", float32(stored)));
        try (ChannelFile channels = ChannelFile.open(path, Link.seeded(256, 16, 1, 1))) {
            float[] channel = new float[2 * 16 * 256];
            for (int block : new int[] {0, 255, 256, 299, 7}) {
                channels.read(0, block, channel);
                assertThat(channel).isEqualTo(ramp(block * channel.length, channel.length));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | <c8 | (2, 3, 2)    | 95  | is cut short: shape (2, 3, 2) takes 96 bytes, but the file holds 95
            1 | <c8 | (2, 3, 2)    | 200 | has more after its array
            1 | <c8 | (2, 2, 3)    | 96  | in more than one way; give --axes
            1 | <c8 | (1, 2, 8)    | 128 | it looks like channels, not observations
            1 | <c8 | (1, 2, 6, 5) | 480 | has shape (1, 2, 6, 5) but the link needs
            1 | <c8 | ()           | 8   | has shape () but the link needs
            1 | <c8 | (2, 2)       | 32  | holds 2 slots, fewer than the 3 of one block
            1 | <c8 | (0, 3, 2)    | 0   | holds 0 slots
            1 | <f4 | (2, 2, 3)    | 48  | type <f4, but complex64
            1 | O   | (6, 2)       | 96  | type O, but complex64
            1 | <c8 | (-6, 2)      | 96  | has a damaged shape
            4 | <c8 | (6, 2)       | 96  | has npy version 4
            1 | <c8 | (999999999999999999, 999999999999999999) | 96 | is cut short
            """)
    void refusesWithTheCause(int version, String dtype, String shape, int bytes, String cause) throws IOException {
        Path path = save(npy(version, dtype, false, shape, new byte[bytes]));
        assertThatThrownBy(() -> Traces.read(path, LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(path + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void aFourthAxisHoldsUsers() throws IOException {
        Traces.assertUsersTakeTurns(save(npy(1, "<c8", false, "(5, 2, 3, 2)", float32(ramp(0, 120)))), 5, 6);
        try (ChannelFile truth = ChannelFile.open(
                save(npy(1, "<c8", false, "(5, 3, 2, 8)", float32(ramp(0, 480)))), null, ReadOptions.NONE)) {
            float[] channel = new float[32];
            assertThat(truth.antennas()).isEqualTo(8);
            truth.read(4, 1, channel);
            assertThat(channel).isEqualTo(ramp(13 * 32, 32));
            assertThat(List.of(truth.users(), truth.blocks())).containsExactly(5, 3L);
        }
    }

    @Test
    void refusesAFileCutAtAnyByte() throws IOException {
        byte[] whole = npy(1, "<c8", false, "(1, 3, 2)", float32(ramp(0, 12)));
        for (int length = 0; length < whole.length; length++) {
            Path path = save(Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Traces.read(path, LINK)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void writesTheBytesThatNumPyWould() throws IOException {
        Path path = folder.resolve("out.npy");
        try (NpyWriter writer = new NpyWriter(OutputFile.create(path, List.of()), 3, 2)) {
            writer.append(ramp(0, 12));
            writer.append(ramp(12, 12));
            writer.commit();
        }
        byte[] written = Files.readAllBytes(path);
        assertThat(Arrays.copyOf(written, 128))
                .asString(StandardCharsets.ISO_8859_1)
                .isEqualTo("%-127s\n"
                        .formatted("\u0093NUMPY\1\0v\0{'descr': '<c8', 'fortran_order': False, 'shape': (2, 3, 2), }"));
        assertThat(Arrays.copyOfRange(written, 128, written.length)).isEqualTo(float32(ramp(0, 24)));
    }
}
