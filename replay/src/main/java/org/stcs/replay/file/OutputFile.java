package org.stcs.replay.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that is hidden until {@link #commit} or {@link #takeName}. Until then, what had its name stays as it was. */
public final class OutputFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Destination destination;
    private final ByteBuffer buffer;
    private final @Nullable Object fileKey;
    private Path location;
    private @Nullable FileChannel channel;
    private long appended;

    /** Files may share a {@link #newBuffer buffer}, if each is flushed before another is written. */
    public OutputFile(Destination destination, ByteBuffer buffer) throws BadInputException {
        this.destination = destination;
        this.buffer = buffer;
        location = destination.target().resolveSibling(".stcs-" + Long.toHexString(System.nanoTime()) + ".partial");
        // Ctrl-C runs no finally block.
        location.toFile().deleteOnExit();
        try {
            channel = FileChannel.open(location, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            fileKey = Files.readAttributes(location, BasicFileAttributes.class).fileKey();
        } catch (IOException error) {
            throw new BadInputException(destination.name(), "cannot be written: " + FileErrors.cause(error));
        }
    }

    /** Refuses a path that is one of the run's {@code inputs}, or that cannot be written. */
    public static OutputFile create(Path path, Collection<Path> inputs) throws IOException {
        return new OutputFile(Destination.of(path, inputs), newBuffer());
    }

    public static ByteBuffer newBuffer() {
        return ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** As the user spelled it. */
    public Path path() {
        return destination.name();
    }

    /** Appends little-endian float32 values. */
    public void write(float[] values) throws IOException {
        for (float value : values) {
            if (buffer.remaining() < Float.BYTES) {
                flush();
            }
            buffer.putFloat(value);
        }
    }

    /** Appends ASCII through the buffer, without allocating. */
    public void writeAscii(CharSequence text) throws IOException {
        for (int i = 0; i < text.length(); i++) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            buffer.put((byte) text.charAt(i));
        }
    }

    public void write(byte[] bytes) throws IOException {
        write(ByteBuffer.wrap(bytes));
    }

    public void write(ByteBuffer bytes) throws IOException {
        flush();
        appended = writeFully(appended, bytes);
    }

    /** Appends UTF-8. */
    public void write(String text) throws IOException {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes over a header, or out of order. It does not move the place at which the rest append. */
    public void writeAt(long position, ByteBuffer bytes) throws IOException {
        flush();
        writeFully(position, bytes);
    }

    /** Hands the buffer's content to the system, and returns how many bytes have been appended in all. */
    public long flush() throws IOException {
        try {
            appended = writeFully(appended, buffer.flip());
        } finally {
            buffer.clear();
        }
        return appended;
    }

    private long writeFully(long position, ByteBuffer bytes) throws IOException {
        long end = position;
        try {
            while (bytes.hasRemaining()) {
                end += channel().write(bytes, end);
            }
        } catch (IOException error) {
            throw destination.failed(error);
        }
        return end;
    }

    public void truncate(long size) throws IOException {
        channel().truncate(size);
        appended = size;
    }

    /** Whether its name still leads to this file, and that has all that was appended and flushed. */
    public boolean isInPlace() throws IOException {
        try {
            BasicFileAttributes found = Files.readAttributes(location, BasicFileAttributes.class);
            return Objects.equals(found.fileKey(), fileKey) && found.size() >= appended;
        } catch (NoSuchFileException gone) {
            return false;
        } catch (IOException error) {
            throw destination.failed(error);
        }
    }

    /** Gives up the descriptor. The next write opens the file again. */
    public void release() throws IOException {
        try (FileChannel ignored = channel) {
            channel = null;
        } catch (IOException error) {
            throw destination.failed(error);
        }
    }

    public boolean holdsDescriptor() {
        return channel != null;
    }

    private FileChannel channel() throws IOException {
        if (channel == null) {
            channel = FileChannel.open(location, StandardOpenOption.WRITE);
        }
        return channel;
    }

    /** Another file under the same name and on the same disk, for a writer's own use. Closing it removes it. */
    public OutputFile draft() throws IOException {
        return new OutputFile(destination, newBuffer());
    }

    /** What has been written so far. */
    public InputFile readBack() throws IOException {
        flush();
        return InputFile.of(path(), FileChannel.open(location));
    }

    /** Waits until all is on the disk, and gives up the descriptor. */
    public void sync() throws IOException {
        flush();
        try {
            channel().force(false);
        } catch (IOException error) {
            throw destination.failed(error);
        }
        release();
    }

    /** Replaces what had the name. The file may still be written, and closing it now keeps it. */
    public void takeName() throws IOException {
        if (hasName()) {
            return;
        }
        try {
            Set<PosixFilePermission> permissions = destination.permissions();
            // Some file systems have one set for all files, and refuse any change.
            if (permissions != null && !permissions.equals(Files.getPosixFilePermissions(location))) {
                Files.setPosixFilePermissions(location, permissions);
            }
            location = Files.move(location, destination.target(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException error) {
            throw destination.failed(error);
        }
    }

    private boolean hasName() {
        return location.equals(destination.target());
    }

    public void commit() throws IOException {
        sync();
        takeName();
    }

    /** Removes the file, under whichever name it has. */
    public void delete() throws IOException {
        try {
            release();
        } finally {
            Files.deleteIfExists(location);
        }
    }

    /** Discards the file if it is still hidden. */
    @Override
    public void close() throws IOException {
        if (hasName()) {
            release();
        } else {
            delete();
        }
    }
}
