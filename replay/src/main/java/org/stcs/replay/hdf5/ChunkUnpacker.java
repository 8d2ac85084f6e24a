package org.stcs.replay.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpaceMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.replay.array.Shapes;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.ScratchFile;

/**
 * Unpacks a chunked dataset into a scratch file, one chunk at a time. The chunks are stored there in row-major order.
 */
final class ChunkUnpacker {
    private static final int MAX_CHUNK_BYTES = 1 << 28;

    private final BoundedStorage storage;
    private final ObjectHeader header;
    private final String name;
    private final List<Long> datasetShape;
    private final DataLayoutMessage layoutMessage;
    private final int[] lengths;
    private final long bytes;

    /** How many chunks lie along each axis. */
    private final List<Long> grid;

    /** The dataset's axes in the order in which the index gives a chunk's offsets. */
    private final List<Integer> indexAxes = new ArrayList<>();

    ChunkUnpacker(BoundedStorage storage, ObjectHeader header, String name, List<Long> datasetShape, int itemBytes)
            throws BadInputException {
        this.storage = storage;
        this.header = header;
        this.name = "'" + BadInputException.excerpt(name) + "'";
        this.datasetShape = datasetShape;
        layoutMessage = header.getMessageOfType(DataLayoutMessage.class);
        lengths = Arrays.copyOf(
                layoutMessage instanceof ChunkedDataLayoutMessage old
                        ? old.getChunkDimensions()
                        : ((ChunkedDataLayoutMessageV4) layoutMessage).getChunkDimensions(),
                datasetShape.size());
        bytes = Shapes.bytes(shape(), itemBytes);
        if (bytes == 0 || bytes > MAX_CHUNK_BYTES) {
            throw refusal("claims chunks of " + bytes + " bytes; the limit is " + MAX_CHUNK_BYTES);
        }
        IntStream.range(0, lengths.length).forEach(indexAxes::add);
        grid = indexAxes.stream()
                .map(axis -> (datasetShape.get(axis) - 1) / lengths[axis] + 1)
                .toList();
        if (Shapes.bytes(grid, 1) > BoundedStorage.MAX_ENTRIES) {
            throw refusal("claims more chunks than the limit of " + BoundedStorage.MAX_ENTRIES);
        }
    }

    /** The shape of one chunk. */
    List<Long> shape() {
        return Arrays.stream(lengths).asLongStream().boxed().toList();
    }

    InputFile unpack() throws IOException {
        ChunkFilters filters = new ChunkFilters(storage.file, header, name, (int) bytes);
        Chunk[] placed = placed();
        ScratchFile scratch = new ScratchFile(storage.file, placed.length * bytes);
        for (int place = 0; place < placed.length; place++) {
            Chunk chunk = placed[place];
            byte[] stored = storage.file.bytes(storage.position(chunk.getAddress()), chunk.getSize());
            scratch.writeAt(place * bytes, ByteBuffer.wrap(filters.decode(stored, chunk.getFilterMask())));
        }
        return scratch.finish();
    }

    private Chunk[] placed() throws BadInputException {
        Chunk[] placed = new Chunk[(int) Shapes.bytes(grid, 1)];
        int written = 0;
        long storedBytes = 0;
        for (Chunk chunk : index()) {
            int place = chunk.getAddress() == Constants.UNDEFINED_ADDRESS ? -1 : place(chunk.getChunkOffset());
            if (place >= 0) {
                storedBytes += chunk.getSize();
                if (placed[place] != null
                        || storedBytes > storage.size()
                        || chunk.getSize() > 2 * bytes + InputFile.MAX_READ
                        || bytes / ScratchFile.MAX_DEFLATE_RATIO > chunk.getSize()) {
                    throw refusal("is damaged: its chunks overlap, or claim more bytes than they can hold");
                }
                placed[place] = chunk;
                written++;
            }
        }
        if (written < placed.length) {
            throw refusal("was not written to its end: it has " + written + " of its " + placed.length
                    + " chunks; resize it to what was written");
        }
        return placed;
    }

    /** Returns a chunk's row-major number, or -1 if the chunk lies outside the dataset's current shape. */
    private int place(long[] offsets) throws BadInputException {
        long place = 0;
        for (int axis = 0; axis < lengths.length; axis++) {
            long offset = offsets[indexAxes.indexOf(axis)];
            if (offset < 0 || offset % lengths[axis] != 0) {
                throw refusal("is damaged: a chunk lies off the grid");
            }
            if (offset >= datasetShape.get(axis)) {
                return -1;
            }
            place = place * grid.get(axis) + offset / lengths[axis];
        }
        return (int) place;
    }

    private Collection<Chunk> index() throws BadInputException {
        if (layoutMessage instanceof ChunkedDataLayoutMessage old) {
            return old.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : TreeIndex.read(storage, old.getBTreeAddress(), lengths.length);
        }
        ChunkedDataLayoutMessageV4 layout = (ChunkedDataLayoutMessageV4) layoutMessage;
        long address = layout.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        DatasetInfo info = numbering(layout.getIndexingType() == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX);
        Collection<Chunk> chunks =
                switch (layout.getIndexingType()) {
                    case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                        new SingleChunkIndex(layout, info).getAllChunks();
                    case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
                        new ImplicitChunkIndex(address, info).getAllChunks();
                    case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> ArrayIndex.fixed(storage, address, info);
                    case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
                        ArrayIndex.extensible(storage, address, info);
                    default -> new BTreeIndex(storage, address, info).getAllChunks();
                };
        if (chunks.size() > BoundedStorage.MAX_ENTRIES) {
            throw refusal("claims more chunks than the limit of " + BoundedStorage.MAX_ENTRIES);
        }
        return chunks;
    }

    /**
     * Returns the shape by which an array index numbers its chunks. That is the dataset's maximum shape, with the
     * unlimited axis first. jHDF uses the current shape, which gives wrong chunk numbers.
     */
    private DatasetInfo numbering(boolean extensible) {
        long[] largest =
                header.getMessageOfType(DataSpaceMessage.class).getDataSpace().getMaxSizes();
        for (int axis = 0; extensible && axis < largest.length; axis++) {
            if (largest[axis] < 0) {
                indexAxes.add(0, indexAxes.remove(axis));
            }
        }
        return new DatasetInfo(
                (int) bytes,
                indexAxes.stream()
                        .mapToLong(axis -> Math.max(datasetShape.get(axis), axis < largest.length ? largest[axis] : 0))
                        .toArray(),
                indexAxes.stream().mapToInt(axis -> lengths[axis]).toArray());
    }

    private BadInputException refusal(String cause) {
        return storage.file.refusal(name + " " + cause);
    }
}
