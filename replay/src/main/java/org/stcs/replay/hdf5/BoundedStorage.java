package org.stcs.replay.hdf5;

import io.jhdf.Constants;
import io.jhdf.Superblock;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.stcs.replay.file.InputFile;

/**
 * Gives jHDF's parsers access to the file, within limits. jHDF allocates whatever size a header declares and follows
 * cyclic references, so every read is checked here.
 */
final class BoundedStorage implements HdfBackingStorage {
    /** The maximum number of entries in an index of chunks or of group members. */
    static final int MAX_ENTRIES = 1 << 20;

    private static final long MAX_METADATA_BYTES = 128L << 20;

    /** The maximum table width of a fractal heap. The HDF5 library always writes 4. */
    private static final int MAX_HEAP_WIDTH = 64;

    final InputFile file;

    private final Superblock superblock;
    private long remainingBytes;

    BoundedStorage(InputFile file, Superblock superblock) {
        this.file = file;
        this.superblock = superblock;
        // In a valid file, each structure is read only a few times. Reading more indicates a cycle.
        remainingBytes = Math.min(8 * file.size(), MAX_METADATA_BYTES);
    }

    /** Converts an HDF5 address to a position in the file. */
    long position(long address) {
        return address < 0 ? -1 : address + superblock.getBaseAddressByte();
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return map(address, length);
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return mapNoOffset(position(address), length);
    }

    @Override
    public ByteBuffer mapNoOffset(long position, long length) {
        try {
            file.checkHolds(position, length);
            remainingBytes -= Math.max(length, 1);
            if (remainingBytes < 0) {
                throw file.refusal("its structures form a loop, or take more than the limit of "
                        + (MAX_METADATA_BYTES >> 20) + " MiB");
            }
            ByteBuffer bytes =
                    ByteBuffer.wrap(file.bytes(position, (int) length)).order(ByteOrder.LITTLE_ENDIAN);
            checkCounts(position, length);
            return bytes;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /**
     * Reads a structure, and verifies its signature and checksum. The buffer is positioned after the signature, and
     * ends before the checksum.
     */
    ByteBuffer structure(String signature, long address, long length) {
        ByteBuffer bytes = map(address, length + Integer.BYTES);
        if (!bytes.slice(0, signature.length()).equals(StandardCharsets.ISO_8859_1.encode(signature))) {
            throw new HdfException("no " + signature + " begins at address " + address);
        }
        ChecksumUtils.validateChecksum(bytes);
        return bytes.position(signature.length()).limit((int) length);
    }

    long number(long address, int bytes) {
        return Utils.readBytesAsUnsignedLong(map(address, bytes), bytes);
    }

    /** Reads the next address from the buffer. An address with all bits set is undefined, whatever its width. */
    long address(ByteBuffer bytes) {
        long address = Utils.readBytesAsUnsignedLong(bytes, getSizeOfOffsets());
        return address == -1L >>> (Long.SIZE - Byte.SIZE * getSizeOfOffsets()) ? Constants.UNDEFINED_ADDRESS : address;
    }

    /**
     * Limits the counts that determine jHDF's memory use, in the headers of version 2 B-trees, fixed arrays, extensible
     * arrays and fractal heaps.
     */
    private void checkCounts(long position, long length) throws IOException {
        int offsets = getSizeOfOffsets();
        int lengths = getSizeOfLengths();
        switch (length < Integer.BYTES
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(file.read(position, Integer.BYTES))
                        .toString()) {
            case "BTHD" -> checkCount(position + 18 + offsets, lengths, MAX_ENTRIES);
            case "FAHD" -> checkCount(position + 8, lengths, MAX_ENTRIES);
            case "EAHD" -> checkCount(position + 12 + 4L * lengths, lengths, MAX_ENTRIES);
            case "FRHP" -> checkCount(position + 14 + 10L * lengths + 2L * offsets, Short.BYTES, MAX_HEAP_WIDTH);
            default -> {}
        }
    }

    private void checkCount(long position, int bytes, int limit) throws IOException {
        long count = ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(file.read(position, bytes))
                .getLong(0);
        if (count < 0 || count > limit) {
            throw new HdfException(
                    "an index claims " + Long.toUnsignedString(count) + " entries; the limit is " + limit);
        }
    }

    @Override
    public long getUserBlockSize() {
        return superblock.getBaseAddressByte();
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        throw new HdfException("a structure asks to be read unchecked");
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    @Override
    public long size() {
        return file.size();
    }

    @Override
    public boolean inMemory() {
        return false;
    }

    /** The file is closed by whoever opened it. */
    @Override
    public void close() {}
}
