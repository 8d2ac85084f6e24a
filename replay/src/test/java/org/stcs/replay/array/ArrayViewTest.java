package org.stcs.replay.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.replay.Traces;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/** Checks random orders of axes and tilings against a direct index calculation. Each float holds its own position. */
@Tag("slow")
class ArrayViewTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void anyViewReadsTheValuesThatItsIndicesName(int rank, @TempDir Path folder) throws IOException {
        float[] positions = new float[1 << 23];
        IntStream.range(0, positions.length).forEach(at -> positions[at] = at);
        Random random = new Random(rank);
        try (InputFile file = InputFile.open(Files.write(folder.resolve("a"), Traces.float32(positions)))) {
            for (int trial = 0; trial < 12; trial++) {
                // The first ones are larger than the largest window.
                int side = (int) Math.pow(trial < 2 ? 1_200_000 : 20_000, 1.0 / rank);
                List<Long> shape = random.longs(rank, trial < 2 ? side : 1, side + 2)
                        .boxed()
                        .toList();
                List<Long> tile = shape.stream()
                        .map(length -> 1 + random.nextLong(length / 4 + 1))
                        .toList();
                check(file, new Layout(shape, trial % 2 == 0 ? shape : tile, random.nextBoolean()), random);
            }
        }
    }

    private static void check(InputFile file, Layout layout, Random random) throws IOException {
        List<Integer> axes = new ArrayList<>(
                IntStream.range(0, layout.shape().size()).boxed().toList());
        Collections.shuffle(axes, random);
        boolean planar = random.nextBoolean();
        int apart = planar ? 1 << 22 : 1;
        Component real = new Component(file, 0, planar ? 4 : 8, SampleFormat.FLOAT32, layout);
        ArrayView view = new ArrayView(
                real,
                real.shifted(4L * apart),
                axes.stream().mapToInt(axis -> axis).toArray());
        int size = (int) Shapes.bytes(layout.shape(), 1);
        for (int first : new int[] {0, random.nextInt(size), Math.max(size - 5000, 0)}) {
            float[] read = new float[2 * Math.min(5000, size - first)];
            float[] expected = new float[read.length];
            view.read(first, read, read.length / 2);
            for (int at = 0; at < read.length; at++) {
                expected[at] = (planar ? 1 : 2) * item(layout, axes, first + at / 2) + at % 2 * apart;
            }
            assertThat(read).as("%s as %s", layout, axes).isEqualTo(expected);
        }
    }

    private static long item(Layout layout, List<Integer> axes, long value) {
        int rank = axes.size();
        long[] index = new long[rank];
        long rest = value;
        for (int i = rank - 1; i >= 0; i--) {
            index[axes.get(i)] = rest % layout.shape().get(axes.get(i));
            rest /= layout.shape().get(axes.get(i));
        }
        long whichTile = 0;
        long inTile = 0;
        for (int i = 0; i < rank; i++) {
            int axis = layout.columnMajor() ? rank - 1 - i : i;
            long side = layout.tile().get(axis);
            whichTile = whichTile * ((layout.shape().get(axis) + side - 1) / side) + index[axis] / side;
            inTile = inTile * side + index[axis] % side;
        }
        return whichTile * Shapes.bytes(layout.tile(), 1) + inTile;
    }
}
