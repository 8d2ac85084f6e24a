package org.stcs.replay.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** Reads the tagged data elements of one variable of a level 5 MAT file, compressed or not. It only moves forward. */
final class ElementReader {
    /** The size limit of an element that is loaded into memory: a name, the dimensions, or a struct's field names. */
    private static final int MAX_HELD_BYTES = 1 << 20;

    /** Positions count from the variable's first byte. */
    record Tag(int type, long start, long length, long end) {}

    final InputFile file;
    final ByteOrder order;

    private final InputStream stream;
    private long position;

    ElementReader(InputFile file, InputStream stream, ByteOrder order) {
        this.file = file;
        this.stream = stream;
        this.order = order;
    }

    /** Reads the tag at {@code at}. The element must end by {@code limit}, the end of its parent. */
    Tag tag(long at, long limit) throws BadInputException {
        int first = bytes(at, Integer.BYTES).getInt();
        int small = first >>> Short.SIZE;
        long length = small != 0
                ? small
                : Integer.toUnsignedLong(bytes(position, Integer.BYTES).getInt());
        if (small > Integer.BYTES || position + length > limit) {
            throw file.refusal("is damaged: an element claims " + length + " bytes, more than its variable has");
        }
        return new Tag(first & 0xFFFF, position, length, at + Mat5.padded(position - at + length));
    }

    ByteBuffer data(Tag tag) throws BadInputException {
        if (tag.length() > MAX_HELD_BYTES) {
            throw file.refusal(
                    "claims " + tag.length() + " bytes of names or dimensions; the limit is " + MAX_HELD_BYTES);
        }
        return bytes(tag.start(), (int) tag.length());
    }

    private ByteBuffer bytes(long at, int length) throws BadInputException {
        byte[] bytes;
        try {
            stream.skipNBytes(at - position);
            bytes = stream.readNBytes(length);
        } catch (IOException damage) {
            throw file.damaged("compressed data", damage);
        }
        if (bytes.length < length) {
            throw file.refusal("is damaged: a variable ends before its elements do");
        }
        position = at + length;
        return ByteBuffer.wrap(bytes).order(order);
    }
}
