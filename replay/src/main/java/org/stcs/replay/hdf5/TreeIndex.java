package org.stcs.replay.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the version 1 B-tree that indexes chunks in MATLAB's files, and by default in h5py's. jHDF's reader has no limit
 * on the number of entries, so a damaged tree could exhaust the heap. It also needs more memory for each entry.
 *
 * <pre>
 *   node:  | TREE | 1 | level | entries | two siblings | entries
 *   entry: | size | filters skipped | an offset for each axis, and a zero | the address of a chunk, or of a lower node
 * </pre>
 */
final class TreeIndex {
    private static final int SIGNATURE = 'T' | 'R' << 8 | 'E' << 16 | 'E' << 24;
    private static final int OF_CHUNKS = 1;

    private TreeIndex() {}

    static List<Chunk> read(BoundedStorage storage, long address, int rank) {
        List<Chunk> chunks = new ArrayList<>();
        addNode(storage, address, rank, Byte.MAX_VALUE, chunks);
        return chunks;
    }

    private static void addNode(BoundedStorage storage, long address, int rank, int parentLevel, List<Chunk> chunks) {
        ByteBuffer header = storage.map(address, 8 + 2L * storage.getSizeOfOffsets());
        int level = header.get(5) & 0xFF;
        if (header.getInt(0) != SIGNATURE || header.get(4) != OF_CHUNKS || level >= parentLevel) {
            throw new HdfException("no node of a chunk index begins at address " + address);
        }
        long entryBytes = Long.BYTES * (rank + 2L) + storage.getSizeOfOffsets();
        ByteBuffer entries = storage.map(address + header.limit(), header.getChar(6) * entryBytes);
        while (entries.hasRemaining()) {
            int size = entries.getInt();
            int skipped = entries.getInt();
            long[] offsets = new long[rank];
            Arrays.setAll(offsets, axis -> entries.getLong());
            long child = storage.address(entries.position(entries.position() + Long.BYTES));
            if (level > 0) {
                addNode(storage, child, rank, level, chunks);
            } else if (chunks.size() < BoundedStorage.MAX_ENTRIES) {
                chunks.add(new StoredChunk(child, size, offsets, skipped));
            } else {
                throw new HdfException("an index has more than the limit of " + chunks.size() + " entries");
            }
        }
    }
}
