package org.stcs.replay.npy;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.SampleFormat;

/**
 * Streams an array that is stored with its first axis fastest, as NumPy saves a transposed or MATLAB-born one. One
 * record (an index of the first axis) is then spread over the whole file, so records are gathered a window at a time.
 */
final class FortranWindow {
    private static final int WINDOW_FLOATS = 1 << 21;

    private final InputFile file;
    private final long dataStart;
    private final SampleFormat format;
    private final int itemFloats;
    private final long records;
    private final int[] recordShape;
    private final int recordFloats;
    private final float[] window;
    private final float[] column;
    private long firstRecord;
    private int held;

    /** {@code itemFloats} is 2 for a complex type, and 1 where I and Q have an axis of their own. */
    FortranWindow(InputFile file, NpyHeader header, SampleFormat format, int itemFloats) {
        this.file = file;
        this.format = format;
        this.itemFloats = itemFloats;
        dataStart = header.dataStart();
        List<Long> shape = header.shape();
        records = shape.get(0);
        recordShape = shape.stream().skip(1).mapToInt(Math::toIntExact).toArray();
        int floats = itemFloats;
        for (int length : recordShape) {
            floats = Math.multiplyExact(floats, length);
        }
        recordFloats = floats;
        int capacity = (int) Math.max(1, Math.min(records, WINDOW_FLOATS / recordFloats));
        window = new float[capacity * recordFloats];
        column = new float[capacity * itemFloats];
    }

    /** Fills {@code into} from float {@code first} on, counted in C order. */
    void read(long first, float[] into) throws IOException {
        for (int done = 0; done < into.length; ) {
            long record = (first + done) / recordFloats;
            if (record < firstRecord || record >= firstRecord + held) {
                gatherFrom(record);
            }
            int at = (int) (first + done - firstRecord * recordFloats);
            int count = Math.min(into.length - done, held * recordFloats - at);
            System.arraycopy(window, at, into, done, count);
            done += count;
        }
    }

    private void gatherFrom(long record) throws IOException {
        firstRecord = record;
        held = (int) Math.min(records - record, window.length / recordFloats);
        for (int item = 0; item < recordFloats / itemFloats; item++) {
            long position = dataStart + (item * records + record) * itemFloats * format.bytes();
            format.read(file, position, column, 0, held * itemFloats);
            int to = itemFloats * inCOrder(item);
            for (int i = 0; i < held; i++) {
                System.arraycopy(column, i * itemFloats, window, i * recordFloats + to, itemFloats);
            }
        }
    }

    private int inCOrder(int fortranIndex) {
        int rest = fortranIndex;
        int index = 0;
        for (int length : recordShape) {
            index = index * length + rest % length;
            rest /= length;
        }
        return index;
    }
}
