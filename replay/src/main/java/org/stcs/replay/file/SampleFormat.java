package org.stcs.replay.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one real number, an I or a Q, is stored. Integers are scaled so that full scale is 1. */
public record SampleFormat(Type type, ByteOrder order) {
    /** Unsigned types are offset binary: the middle of their range is zero. */
    public enum Type {
        F32(4),
        F64(8),
        I8(1),
        I16(2),
        I32(4),
        U8(1),
        U16(2),
        U32(4);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }
    }

    public int bytes() {
        return type.bytes;
    }

    /** Reads {@code count} numbers that lie side by side from {@code position} on. */
    public void read(InputFile file, long position, float[] into, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int chunk = Math.min(count - done, InputFile.MAX_READ / bytes());
            ByteBuffer source =
                    file.read(position + (long) done * bytes(), chunk * bytes()).order(order);
            for (int end = done + chunk; done < end; done++) {
                into[offset + done] = next(source);
            }
        }
    }

    private float next(ByteBuffer source) {
        return switch (type) {
            case F32 -> source.getFloat();
            case F64 -> (float) source.getDouble();
            case I8 -> source.get() * 0x1p-7f;
            case I16 -> source.getShort() * 0x1p-15f;
            case I32 -> source.getInt() * 0x1p-31f;
            case U8 -> (byte) (source.get() ^ Byte.MIN_VALUE) * 0x1p-7f;
            case U16 -> (short) (source.getShort() ^ Short.MIN_VALUE) * 0x1p-15f;
            case U32 -> (source.getInt() ^ Integer.MIN_VALUE) * 0x1p-31f;
        };
    }
}
