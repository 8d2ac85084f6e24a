package org.stcs.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;

/** Writes trace files byte by byte, without the product's writers, and reads them back through the product. */
public final class Traces {
    /** Three slots of two subcarriers to a block. */
    public static final Link LINK = Link.seeded(8, 2, 3, 1);

    private Traces() {}

    /** {@code 1/128, 2/128, ...}, which every sample type holds exactly. */
    public static float[] ramp(int first, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = ((first + i) % 255 - 127) / 128f;
        }
        return values;
    }

    /** {@code kind} is f, i or u. */
    public static byte[] encode(float[] values, char kind, int bytes, ByteOrder order) {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * bytes).order(order);
        for (float value : values) {
            long integer = (long) ((value + (kind == 'u' ? 1 : 0)) * Math.pow(2, 8 * bytes - 1));
            switch (kind == 'f' ? -bytes : bytes) {
                case -4 -> buffer.putFloat(value);
                case -8 -> buffer.putDouble(value);
                case 1 -> buffer.put((byte) integer);
                case 2 -> buffer.putShort((short) integer);
                default -> buffer.putInt((int) integer);
            }
        }
        return buffer.array();
    }

    public static byte[] float32(float[] values) {
        return encode(values, 'f', 4, ByteOrder.LITTLE_ENDIAN);
    }

    public static byte[] npy(int version, String dtype, boolean fortran, String shape, byte[] data) {
        String dict = "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(dtype, fortran ? "True" : "False", shape);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + dict.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) version)
                .putShort((short) dict.length());
        if (version != 1) {
            file.putShort((short) 0);
        }
        return file.put(dict.getBytes(StandardCharsets.US_ASCII)).put(data).array();
    }

    /** Every slot, by index. */
    public static Map<Long, float[]> read(Path path, @Nullable Link link) throws IOException {
        Map<Long, float[]> slots = new LinkedHashMap<>();
        try (Capture capture = Captures.open(path, link)) {
            float[] slot = new float[2 * capture.link().slotSize()];
            for (long index = capture.next(slot); index != Capture.END; index = capture.next(slot)) {
                slots.put(index, slot.clone());
            }
        }
        return slots;
    }

    /** Every value in the order played, and the capture's warnings afterwards. */
    public record Played(float[] values, List<String> warnings) {}

    public static Played play(Path path, Link link) throws IOException {
        try (Capture capture = Captures.open(path, link)) {
            FloatBuffer values = FloatBuffer.allocate(1 << 10);
            float[] slot = new float[2 * link.slotSize()];
            while (capture.next(slot) != Capture.END) {
                values.put(slot);
            }
            return new Played(Arrays.copyOf(values.array(), values.position()), capture.warnings());
        }
    }

    /** Each user's slots follow those of the one before on the ramp. */
    public static void assertUsersTakeTurns(Path path, int users, int slots) throws IOException {
        try (Capture capture = Captures.open(path, LINK)) {
            assertThat(capture.rules().maxStreams()).isEqualTo(users);
            assertThat(capture.slotSpan()).hasValue(slots);
            float[] slot = new float[4];
            for (int turn = 0; turn < users * slots; turn++) {
                assertThat(capture.next(slot)).isEqualTo(turn / users);
                assertThat(capture.stream()).isEqualTo(turn % users);
                assertThat(slot).isEqualTo(ramp(4 * (turn % users * slots + turn / users), 4));
            }
            assertThat(capture.next(slot)).isEqualTo(Capture.END);
        }
    }

    /** The slots that {@link #ramp} makes at these indices. */
    public static Map<Long, float[]> rampSlots(long... indices) {
        Map<Long, float[]> slots = new LinkedHashMap<>();
        for (long index : indices) {
            slots.put(index, ramp((int) (4 * index), 4));
        }
        return slots;
    }
}
