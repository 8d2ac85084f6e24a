package org.stcs.replay.hdf5;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads HDF5's fixed-array and extensible-array chunk indexes. jHDF's readers fail on entries or pages that were never
 * written, and on an extensible array whose root block lies beyond 2 GiB.
 *
 * <p>A block with more entries than fit in a page is followed by its pages, and a bitmap says which pages were written.
 * An extensible array keeps its first entries in its root block, and the rest in levels. From one level to the next,
 * the size and the number of blocks double alternately. The root points directly to the blocks of the first levels, and
 * to a list of blocks for each later level.
 */
final class ArrayIndex {
    private static final int CHECKSUM_BYTES = Integer.BYTES;
    private static final int FILTER_MASK_BYTES = Integer.BYTES;

    private final BoundedStorage storage;
    private final DatasetInfo numbering;
    private final int addressBytes;
    private final boolean filtered;
    private final int entryBytes;
    private final long pageEntries;
    private final List<Chunk> chunks = new ArrayList<>();

    /** The size of a block's prefix: signature, version, client id and header address. */
    private final int prefixBytes;

    private ArrayIndex(BoundedStorage storage, DatasetInfo numbering, ByteBuffer header, int pageBitsAt) {
        this.storage = storage;
        this.numbering = numbering;
        addressBytes = storage.getSizeOfOffsets();
        prefixBytes = 6 + addressBytes;
        filtered = header.get(5) != 0;
        entryBytes = header.get(6) & 0xFF;
        pageEntries = 1L << (header.get(pageBitsAt) & 0x1F);
        if (entryBytes < addressBytes) {
            throw new HdfException("an index has entries of " + entryBytes + " bytes");
        }
    }

    static List<Chunk> fixed(BoundedStorage storage, long address, DatasetInfo numbering) {
        int lengths = storage.getSizeOfLengths();
        ByteBuffer header = storage.structure("FAHD", address, 8L + lengths + storage.getSizeOfOffsets());
        ArrayIndex index = new ArrayIndex(storage, numbering, header, 7);
        long entries = Utils.readBytesAsUnsignedLong(header.position(8), lengths);
        index.readFixed(storage.address(header), entries);
        return index.chunks;
    }

    static List<Chunk> extensible(BoundedStorage storage, long address, DatasetInfo numbering) {
        long bytes = 12 + 6L * storage.getSizeOfLengths() + storage.getSizeOfOffsets();
        ByteBuffer header = storage.structure("EAHD", address, bytes);
        ArrayIndex index = new ArrayIndex(storage, numbering, header, 11);
        index.readExtensible(header);
        return index.chunks;
    }

    private void readFixed(long block, long entries) {
        if (block == Constants.UNDEFINED_ADDRESS) {
            return;
        }
        long bodyBytes = entries > pageEntries ? bitmapBytes(entries) : entries * entryBytes;
        ByteBuffer body = storage.structure("FADB", block, prefixBytes + bodyBytes);
        if (entries > pageEntries) {
            readPages(block + body.limit() + CHECKSUM_BYTES, 0, entries, body, (long) Byte.SIZE * prefixBytes);
        } else {
            readEntries(body.position(prefixBytes), 0, entries);
        }
    }

    private void readExtensible(ByteBuffer header) {
        int numberBits = header.get(7) & 0xFF;
        int rootEntries = header.get(8) & 0xFF;
        int leastEntries = header.get(9) & 0xFF;
        int leastBlocks = header.get(10) & 0xFF;
        int lengths = storage.getSizeOfLengths();
        long entries = Utils.readBytesAsUnsignedLong(header.position(12 + 4 * lengths), lengths);
        long rootAddress = storage.address(header.position(12 + 6 * lengths));
        if (rootAddress == Constants.UNDEFINED_ADDRESS) {
            return;
        }
        int levels = 1 + numberBits - Integer.numberOfTrailingZeros(leastEntries);
        int rootLevels = 2 * Integer.numberOfTrailingZeros(leastBlocks);
        long pointers = 2L * (leastBlocks - 1) + levels - rootLevels;
        ByteBuffer root = storage.structure(
                "EAIB", rootAddress, prefixBytes + (long) rootEntries * entryBytes + pointers * addressBytes);
        readEntries(root.position(prefixBytes), 0, rootEntries);
        // Blocks other than the root also store the number of their first entry.
        int blockPrefixBytes = prefixBytes + (numberBits + Byte.SIZE - 1) / Byte.SIZE;
        long first = rootEntries;
        for (int level = 0; level < levels && first < entries; level++) {
            Level shape = new Level(first, 1L << (level / 2), (long) leastEntries << ((level + 1) / 2));
            if (level < rootLevels) {
                readBlocks(root, shape, blockPrefixBytes);
            } else {
                readList(storage.address(root), shape, blockPrefixBytes);
            }
            first += shape.blocks() * shape.blockEntries();
        }
    }

    private record Level(long first, long blocks, long blockEntries) {}

    private void readList(long address, Level level, int blockPrefixBytes) {
        if (address != Constants.UNDEFINED_ADDRESS) {
            long bitmapBytes = level.blockEntries() > pageEntries ? bitmapBytes(level.blockEntries()) : 0;
            long start = blockPrefixBytes + level.blocks() * bitmapBytes;
            ByteBuffer list = storage.structure("EASB", address, start + level.blocks() * addressBytes);
            readBlocks(list.position((int) start), level, blockPrefixBytes);
        }
    }

    /**
     * {@code list} must be positioned at the blocks' addresses. If the blocks are paged, the page bitmap follows the
     * list's prefix.
     */
    private void readBlocks(ByteBuffer list, Level level, int blockPrefixBytes) {
        long entries = level.blockEntries();
        for (long block = 0; block < level.blocks(); block++) {
            long address = storage.address(list);
            long first = level.first() + block * entries;
            if (address == Constants.UNDEFINED_ADDRESS) {
                continue;
            }
            if (entries > pageEntries) {
                long firstBit = (long) Byte.SIZE * blockPrefixBytes + block * (entries / pageEntries);
                readPages(address + blockPrefixBytes + CHECKSUM_BYTES, first, entries, list, firstBit);
            } else {
                ByteBuffer body = storage.structure("EADB", address, blockPrefixBytes + entries * entryBytes);
                readEntries(body.position(blockPrefixBytes), first, entries);
            }
        }
    }

    private long bitmapBytes(long entries) {
        return (entries - 1) / (Byte.SIZE * pageEntries) + 1;
    }

    private void readPages(long address, long first, long entries, ByteBuffer bitmap, long firstBit) {
        for (long page = 0; page * pageEntries < entries; page++) {
            long bit = firstBit + page;
            if ((bitmap.get((int) (bit / Byte.SIZE)) & (0x80 >> (int) (bit % Byte.SIZE))) != 0) {
                long count = Math.min(pageEntries, entries - page * pageEntries);
                long start = address + page * (pageEntries * entryBytes + CHECKSUM_BYTES);
                readEntries(storage.structure("", start, count * entryBytes), first + page * pageEntries, count);
            }
        }
    }

    private void readEntries(ByteBuffer entries, long first, long count) {
        for (long number = first; number < first + count; number++) {
            long address = storage.address(entries);
            int size = filtered
                    ? Utils.readBytesAsUnsignedInt(entries, entryBytes - addressBytes - FILTER_MASK_BYTES)
                    : numbering.getChunkSizeInBytes();
            int skipped = filtered ? entries.getInt() : 0;
            if (address != Constants.UNDEFINED_ADDRESS) {
                chunks.add(new StoredChunk(
                        address,
                        size,
                        Utils.chunkIndexToChunkOffset(
                                number, numbering.getChunkDimensions(), numbering.getDatasetDimensions()),
                        skipped));
            }
        }
    }
}
