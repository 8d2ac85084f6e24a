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

/**
 * An output that is written under a hidden temporary name, until {@link #commit} or {@link #moveIntoPlace} renames it. A
 * failed run therefore leaves an existing file unchanged.
 */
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
        // Files.createTempFile is not used, because it would make a new output readable only by its owner.
        location = destination.target().resolveSibling(".stcs-" + Long.toHexString(System.nanoTime()) + ".partial");
        // A finally block does not run after Ctrl-C, but this does.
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

    /** The path as the user typed it. */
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

    /** Writes at a given position, such as over a header. The position for appending is unchanged. */
    public void writeAt(long position, ByteBuffer bytes) throws IOException {
        flush();
        writeFully(position, bytes);
    }

    /** Writes the buffer to the operating system, and returns the total number of bytes appended. */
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

    /** Whether the file is still at its path, and has been neither replaced nor truncated. */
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

    /** Closes the file descriptor. The next write reopens the file. */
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

    /** Creates a temporary file in the same directory, for a writer's intermediate data. Closing it deletes it. */
    public OutputFile temporarySibling() throws IOException {
        return new OutputFile(destination, newBuffer());
    }

    /** Opens the data written so far for reading. */
    public InputFile readBack() throws IOException {
        flush();
        return InputFile.of(path(), FileChannel.open(location));
    }

    /** Waits until all data is on the disk, and closes the file descriptor. */
    public void sync() throws IOException {
        flush();
        try {
            channel().force(false);
        } catch (IOException error) {
            throw destination.failed(error);
        }
        release();
    }

    /**
     * Atomically renames the file to its final name, replacing any existing file. It may still be written, and closing
     * it no longer deletes it.
     */
    public void moveIntoPlace() throws IOException {
        if (hasName()) {
            return;
        }
        try {
            Set<PosixFilePermission> permissions = destination.permissions();
            // Some file systems give all files the same permissions, and refuse any call to set them.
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
        moveIntoPlace();
    }

    /** Removes the file, under whichever name it has. */
    public void delete() throws IOException {
        try {
            release();
        } finally {
            Files.deleteIfExists(location);
        }
    }

    /** Deletes the file if it still has its temporary name. */
    @Override
    public void close() throws IOException {
        if (hasName()) {
            release();
        } else {
            delete();
        }
    }
}
