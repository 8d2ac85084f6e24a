package org.stcs.replay.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The storage format of one real number, an I or a Q. Integers are scaled so that full scale is 1.
 *
 * @param scaledAs the type whose full scale applies. It differs from {@code type} where MATLAB has stored whole-valued
 *     doubles as small integers.
 */
public record SampleFormat(Type type, ByteOrder order, Type scaledAs) {
    public static final SampleFormat FLOAT32 = new SampleFormat(Type.F32, ByteOrder.LITTLE_ENDIAN);

    /** Unsigned types are offset binary: the middle of their range is zero. */
    public enum Type {
        F32(4, 0, 1),
        F64(8, 0, 1),
        I8(1, 0, 0x1p-7),
        I16(2, 0, 0x1p-15),
        I32(4, 0, 0x1p-31),
        /** It is not scaled, because no ADC has 64 bits. */
        I64(8, 0, 1),
        U8(1, 0x1p7, 0x1p-7),
        U16(2, 0x1p15, 0x1p-15),
        U32(4, 0x1p31, 0x1p-31);

        private final int bytes;
        private final double zero;
        private final double scale;

        Type(int bytes, double zero, double scale) {
            this.bytes = bytes;
            this.zero = zero;
            this.scale = scale;
        }
    }

    public SampleFormat(Type type, ByteOrder order) {
        this(type, order, type);
    }

    /** Returns the same format with no scaling or offset. */
    public SampleFormat unscaled() {
        return new SampleFormat(type, order, Type.F64);
    }

    public int bytes() {
        return type.bytes;
    }

    /** Reads {@code count} contiguous numbers, starting at {@code position}. */
    public void read(InputFile file, long position, float[] into, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int chunk = Math.min(count - done, InputFile.MAX_READ / bytes());
            ByteBuffer source = file.read(position + (long) done * bytes(), chunk * bytes());
            decode(source, source.position(), bytes(), chunk, into, offset + done, 1);
            done += chunk;
        }
    }

    /** Decodes {@code count} numbers that lie {@code step} bytes apart, into floats that lie {@code toStep} apart. */
    public void decode(ByteBuffer source, int at, int step, int count, float[] into, int to, int toStep) {
        source.order(order);
        if (type == Type.F32 && scaledAs == Type.F32) {
            for (int i = 0; i < count; i++) {
                into[to + i * toStep] = source.getFloat(at + i * step);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            into[to + i * toStep] = (float) ((stored(source, at + i * step) - scaledAs.zero) * scaledAs.scale);
        }
    }

    private double stored(ByteBuffer source, int at) {
        return switch (type) {
            case F32 -> source.getFloat(at);
            case F64 -> source.getDouble(at);
            case I8 -> source.get(at);
            case I16 -> source.getShort(at);
            case I32 -> source.getInt(at);
            case I64 -> (double) source.getLong(at);
            case U8 -> source.get(at) & 0xFF;
            case U16 -> source.getChar(at);
            case U32 -> (double) Integer.toUnsignedLong(source.getInt(at));
        };
    }
}
