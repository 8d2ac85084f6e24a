package org.stcs.replay.hdf5;

import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import java.util.BitSet;

/**
 * An entry of a chunk index. There may be a million, so entries with no skipped filter share one mask to save memory.
 */
final class StoredChunk extends ChunkImpl {
    private static final BitSet NONE_SKIPPED = new BitSet();

    StoredChunk(long address, int size, long[] offsets, int skippedFilters) {
        super(address, size, offsets, skippedFilters == 0 ? NONE_SKIPPED : BitSet.valueOf(new long[] {skippedFilters}));
    }
}
