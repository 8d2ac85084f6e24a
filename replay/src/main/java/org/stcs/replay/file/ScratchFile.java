package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.tukaani.xz.MemoryLimitException;

/**
 * A temporary file for data unpacked from an input. It is deleted when the input is closed. Unpacking to disk gives
 * random access in bounded memory, and verifies the checksum before the first slot is played.
 */
public final class ScratchFile {
    /** This is the highest compression ratio that deflate can reach. */
    public static final int MAX_DEFLATE_RATIO = 1032;

    /** The share of the free disk space that may be used. The rest is left for other programs. */
    private static final double USABLE_SHARE = 0.9;

    private final InputFile source;
    private final Path directory = Path.of(System.getProperty("java.io.tmpdir"));
    private final FileChannel channel;
    private final long room;

    /** {@code bytes} is the expected size, which is checked against the free space at once. */
    public ScratchFile(InputFile source, long bytes) throws IOException {
        this.source = source;
        try {
            // On POSIX systems this unlinks the file at once, so that even a killed process leaves nothing behind.
            channel = source.closeWith(FileChannel.open(
                    Files.createTempFile(directory, "stcs", ".unpacked"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE));
        } catch (IOException error) {
            throw failed(error);
        }
        room = (long) (USABLE_SHARE * (double) directory.toFile().getUsableSpace());
        checkRoom(bytes);
    }

    /**
     * Copies a decompressing stream to a scratch file, and closes the stream. {@code bytes} is the required size, or
     * negative if the size is unknown.
     */
    public static InputFile unpack(InputFile source, InputStream packed, long bytes) throws IOException {
        try (packed) {
            ScratchFile scratch = new ScratchFile(source, bytes);
            byte[] piece = new byte[InputFile.MAX_READ];
            long position = 0;
            for (int length; (bytes < 0 || position <= bytes) && (length = next(source, packed, piece)) > 0; ) {
                scratch.writeAt(position, ByteBuffer.wrap(piece, 0, length));
                position += length;
            }
            if (bytes >= 0 && position != bytes) {
                throw source.refusal(
                        "is damaged: its compressed data does not unpack to the " + bytes + " bytes claimed");
            }
            return scratch.finish();
        }
    }

    private static int next(InputFile source, InputStream packed, byte[] piece) throws BadInputException {
        try {
            return packed.readNBytes(piece, 0, piece.length);
        } catch (MemoryLimitException large) {
            throw source.refusal("needs a larger xz dictionary than the limit of " + Compression.MAX_XZ_MEBIBYTES
                    + " MiB; unpack it with xz first");
        } catch (IOException | RuntimeException damage) {
            throw source.damaged("compressed data", damage);
        }
    }

    public void writeAt(long position, ByteBuffer bytes) throws IOException {
        checkRoom(position + bytes.remaining());
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException error) {
            throw failed(error);
        }
    }

    /** Returns the data for reading. Messages about it name the source file. */
    public InputFile finish() throws IOException {
        return source.derived(channel);
    }

    private void checkRoom(long bytes) throws BadInputException {
        if (bytes > room) {
            throw source.refusal("unpacks to at least " + bytes + " bytes, more than " + directory
                    + " has room for; name another directory, as in STCS_JAVA_OPTS=-Djava.io.tmpdir=DIR");
        }
    }

    private IOException failed(IOException error) {
        return new IOException(
                source.path() + ": cannot be unpacked in " + directory + ": " + FileErrors.cause(error), error);
    }
}
