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

/** The file as jHDF sees it. jHDF allocates whatever a header claims and follows any loop, so each claim stops here. */
final class GuardedStorage implements HdfBackingStorage {
    /** Of the entries in one index: chunks, or the members of a group. */
    static final int MAX_ENTRIES = 1 << 20;

    private static final long MAX_METADATA_BYTES = 128L << 20;

    /** The HDF5 library only ever writes 4. */
    private static final int MAX_HEAP_WIDTH = 64;

    final InputFile file;

    private final Superblock superblock;
    private long allowance;

    GuardedStorage(InputFile file, Superblock superblock) {
        this.file = file;
        this.superblock = superblock;
        // A sound file has each structure read a few times at most.
        allowance = Math.min(8 * file.size(), MAX_METADATA_BYTES);
    }

    /** Where an address lies in the file. */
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
            allowance -= Math.max(length, 1);
            if (allowance < 0) {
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

    /** The bytes of a structure up to its checksum, which must hold, from after its signature on. */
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

    /** The next one in the buffer. All ones is undefined, however many bytes that takes. */
    long address(ByteBuffer bytes) {
        long address = Utils.readBytesAsUnsignedLong(bytes, getSizeOfOffsets());
        return address == -1L >>> (Long.SIZE - Byte.SIZE * getSizeOfOffsets()) ? Constants.UNDEFINED_ADDRESS : address;
    }

    /** These four headers hold a count that the work or the memory grows with. */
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
