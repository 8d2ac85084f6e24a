package org.stcs.replay.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.Set;

/** A file that takes its name only when it is whole. Until {@link #commit}, what was there before stays as it was. */
public final class OutputFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path name;
    private final Path target;
    private final Path partial;
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private OutputFile(Path name, Path target) throws IOException {
        this.name = name;
        this.target = target;
        partial = target.resolveSibling(".stcs-" + Long.toHexString(System.nanoTime()) + ".partial");
        // Ctrl-C runs no finally block.
        partial.toFile().deleteOnExit();
        channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Refuses a path that is one of the run's {@code inputs}, or that cannot be written. */
    public static OutputFile create(Path path, Collection<Path> inputs) throws IOException {
        boolean exists = Files.exists(path);
        if (exists) {
            checkReplaceable(path, inputs);
        } else if (!Files.isDirectory(path.resolveSibling("."))) {
            throw new BadInputException(path, "cannot be written: no such directory");
        }
        try {
            return new OutputFile(path, exists ? path.toRealPath() : path.toAbsolutePath());
        } catch (IOException error) {
            throw new BadInputException(path, "cannot be written: " + FileErrors.cause(error));
        }
    }

    private static void checkReplaceable(Path path, Collection<Path> inputs) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path, "cannot be written: it is a directory, a pipe or a device");
        }
        if (!Files.isWritable(path)) {
            throw new BadInputException(path, "cannot be written: permission denied");
        }
        for (Path input : inputs) {
            // A SigMF pair may be named by a path that is no file.
            if (Files.exists(input) && Files.isSameFile(path, input)) {
                throw new BadInputException(path, "is an input of this run, and would be overwritten");
            }
        }
    }

    /** As the user spelled it. */
    public Path path() {
        return name;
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
        flush();
        writeFully(ByteBuffer.wrap(bytes));
    }

    /** Appends UTF-8. */
    public void write(String text) throws IOException {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes over a header, or out of order. */
    public void writeAt(long position, ByteBuffer bytes) throws IOException {
        flush();
        channel.position(position);
        writeFully(bytes);
    }

    /** Another file under the same name and on the same disk, for a writer's own use. Closing it removes it. */
    public OutputFile draft() throws IOException {
        return new OutputFile(name, target);
    }

    /** What has been written so far. */
    public InputFile readBack() throws IOException {
        flush();
        return InputFile.of(name, FileChannel.open(partial));
    }

    public void commit() throws IOException {
        flush();
        try {
            channel.force(false);
            channel.close();
            keepPermissions();
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException error) {
            throw failed(error);
        }
    }

    /** A private file must not become a public one by being replaced. */
    private void keepPermissions() throws IOException {
        PosixFileAttributeView replaced = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (replaced != null && Files.exists(target)) {
            Set<PosixFilePermission> permissions = replaced.readAttributes().permissions();
            // Some file systems have one set for all files, and refuse any change.
            if (!permissions.equals(Files.getPosixFilePermissions(partial))) {
                Files.setPosixFilePermissions(partial, permissions);
            }
        }
    }

    private void flush() throws IOException {
        writeFully(buffer.flip());
        buffer.clear();
    }

    private void writeFully(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException error) {
            throw failed(error);
        }
    }

    private IOException failed(IOException error) {
        return new IOException(name + ": cannot be written: " + FileErrors.cause(error), error);
    }

    /** Discards what was not committed. */
    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(partial);
    }
}
