package org.stcs.replay.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A binary file read at any position through one buffer, without allocating. */
public final class InputFile implements Closeable {
    /** The maximum number of bytes that one {@link #read} can return. */
    public static final int MAX_READ = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final long start;
    private final long size;
    private final List<Closeable> owned;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_READ);
    private long bufferStart;
    private int buffered;

    private InputFile(Path path, FileChannel channel, long start, long size, List<Closeable> owned) {
        this.owned = owned;
        this.path = path;
        this.channel = channel;
        this.start = start;
        this.size = size;
    }

    /** Takes ownership of the channel. {@code path} is used only in messages. */
    static InputFile of(Path path, FileChannel channel) throws IOException {
        InputFile file = new InputFile(path, channel, 0, channel.size(), new ArrayList<>());
        file.closeWith(channel);
        return file;
    }

    /** Builds an object that takes ownership of an open file. */
    @FunctionalInterface
    public interface Owner<T> {
        T take(InputFile file) throws IOException;
    }

    /** Opens a file and passes it to its owner. If the owner throws, the file is closed. */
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
            return of(path, FileChannel.open(path));
        } catch (IOException error) {
            throw BadInputException.of(path, error);
        }
    }

    /** Resolves a file name found in {@code source} against the directory of {@code source}. */
    public static Path beside(Path source, String name) throws BadInputException {
        try {
            return source.resolveSibling(name);
        } catch (InvalidPathException unfit) {
            throw new BadInputException(
                    source,
                    "names the file '" + BadInputException.excerpt(name)
                            + "', which this system cannot spell; set a UTF-8 locale, as in LC_ALL=C.UTF-8, or rename it");
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Returns a byte range as a separate file, such as a member of an archive. Closing either file closes both. */
    public InputFile part(long position, long length) throws BadInputException {
        checkHolds(position, length);
        return new InputFile(path, channel, start + position, length, owned);
    }

    /**
     * Wraps data that was unpacked from this file, keeping this file's name for messages. Closing either file closes
     * both.
     */
    InputFile derived(FileChannel unpacked) throws IOException {
        return new InputFile(path, unpacked, 0, unpacked.size(), owned);
    }

    /** Returns the underlying channel, for libraries. It is not valid for a {@link #part}, whose offset it ignores. */
    FileChannel channel() {
        return channel;
    }

    /** Registers a resource to be closed together with this file. */
    public <T extends Closeable> T closeWith(T dependent) {
        owned.add(dependent);
        return dependent;
    }

    public void checkHolds(long position, long length) throws BadInputException {
        if (position < 0 || length < 0 || length > size - position) {
            throw cutShort(position + length);
        }
    }

    public BadInputException refusal(String cause) {
        return new BadInputException(path, cause);
    }

    /** Converts an exception that a library threw while reading the named part of this file. */
    public BadInputException damaged(String part, Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException ours) {
                return ours;
            }
        }
        return refusal("is cut short or damaged, in its " + part + ": " + BadInputException.rootCause(thrown));
    }

    private BadInputException cutShort(long end) {
        return refusal("is cut short: it ends before byte " + Long.toUnsignedString(end));
    }

    /** Returns a buffer whose remaining bytes are the requested range. It is valid until the next read. */
    public ByteBuffer read(long position, int length) throws IOException {
        checkHolds(position, length);
        if (position < bufferStart || position + length > bufferStart + buffered) {
            // Read ahead only when access is nearly sequential. Otherwise the extra bytes would be wasted.
            boolean nearby = position >= bufferStart && position <= bufferStart + buffered + MAX_READ / 16;
            fill(position, length, nearby ? MAX_READ : length);
        }
        int at = (int) (position - bufferStart);
        return buffer.clear().position(at).limit(at + length);
    }

    /** Copies a byte range to the start of {@code into}. */
    public void copy(long position, byte[] into, int length) throws IOException {
        for (int done = 0; done < length; done += MAX_READ) {
            int piece = Math.min(MAX_READ, length - done);
            read(position + done, piece).get(into, done, piece);
        }
    }

    /** Returns a copy of a byte range. The range is checked against the file's size before anything is allocated. */
    public byte[] bytes(long position, int length) throws IOException {
        checkHolds(position, length);
        byte[] bytes = new byte[length];
        copy(position, bytes, length);
        return bytes;
    }

    public void forEachPiece(Consumer<ByteBuffer> action) throws IOException {
        for (long position = 0; position < size; position += MAX_READ) {
            action.accept(read(position, (int) Math.min(MAX_READ, size - position)));
        }
    }

    /** Returns a byte range as a stream, which skips without reading and need not be closed. */
    public InputStream stream(long position, long length) {
        return new FileStream(this, position, position + length);
    }

    /** Whether the file has these bytes at this position. Each character of {@code magic} is one byte. */
    public boolean has(long position, String magic) throws IOException {
        return size - position >= magic.length()
                && read(position, magic.length()).equals(StandardCharsets.ISO_8859_1.encode(magic));
    }

    private void fill(long position, int needed, int wanted) throws IOException {
        buffer.clear().limit(wanted);
        bufferStart = position;
        buffered = 0;
        while (buffer.position() < needed) {
            if (channel.read(buffer, start + position + buffer.position()) < 0) {
                throw cutShort(position + needed);
            }
        }
        buffered = buffer.position();
    }

    @Override
    public void close() throws IOException {
        for (Closeable dependent : owned) {
            dependent.close();
        }
    }
}
