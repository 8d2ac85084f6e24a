package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;

/** A byte range of an {@link InputFile}, as a stream. */
final class FileStream extends InputStream {
    private final InputFile file;
    private final long end;
    private long position;

    FileStream(InputFile file, long start, long end) {
        this.file = file;
        this.end = end;
        position = start;
    }

    @Override
    public int read() throws IOException {
        return position == end ? -1 : file.read(position++, 1).get() & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        int length = (int) Math.min(Math.min(most, InputFile.MAX_READ), end - position);
        if (length == 0) {
            return most == 0 ? 0 : -1;
        }
        file.read(position, length).get(into, offset, length);
        position += length;
        return length;
    }

    @Override
    public long skip(long most) {
        long skipped = Math.max(0, Math.min(most, end - position));
        position += skipped;
        return skipped;
    }
}
