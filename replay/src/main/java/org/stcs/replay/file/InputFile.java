package org.stcs.replay.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A binary file read at any position through one buffer, without allocating. */
public final class InputFile implements Closeable {
    /** The most that one {@link #read} can return. */
    public static final int MAX_READ = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_READ);
    private long bufferStart;
    private int buffered;

    private InputFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        size = channel.size();
    }

    /** Makes something that keeps an open file. */
    @FunctionalInterface
    public interface Owner<T> {
        T take(InputFile file) throws IOException;
    }

    /** Opens a file and hands it to its owner, or closes it again if the owner refuses it. */
    public static <T> T open(Path path, Owner<T> owner) throws IOException {
        InputFile file = open(path);
        try {
            return owner.take(file);
        } catch (IOException | RuntimeException refused) {
            file.close();
            throw refused;
        }
    }

    public static InputFile open(Path path) throws BadInputException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new BadInputException(
                    path, Files.isDirectory(path) ? "is a directory, not a file" : "is a pipe or a device, not a file");
        }
        try {
            return new InputFile(path, FileChannel.open(path));
        } catch (IOException error) {
            throw new BadInputException(path, FileErrors.cause(error));
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** A buffer that holds just these bytes from its position to its limit, until the next read. */
    public ByteBuffer read(long position, int length) throws IOException {
        if (position < bufferStart || position + length > bufferStart + buffered) {
            // Reading ahead pays only when the reads follow one another closely.
            boolean nearby = position >= bufferStart && position <= bufferStart + buffered + MAX_READ / 16;
            fill(position, length, nearby ? MAX_READ : length);
        }
        int start = (int) (position - bufferStart);
        return buffer.clear().position(start).limit(start + length);
    }

    public boolean startsWith(byte[] magic) throws IOException {
        return size >= magic.length && read(0, magic.length).equals(ByteBuffer.wrap(magic));
    }

    private void fill(long position, int needed, int wanted) throws IOException {
        buffer.clear().limit(wanted);
        bufferStart = position;
        buffered = 0;
        while (buffer.position() < needed) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new BadInputException(path, "is cut short: it ends before byte " + (position + needed));
            }
        }
        buffered = buffer.position();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
