package org.stcs.replay.hdf5;

import io.jhdf.Utils;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads the fractal heap that holds a large group's links. jHDF's reader fails once the links take several hundred
 * kilobytes.
 *
 * <p>The heap is a table of blocks, with the same number in each row. The first two rows have the same block size,
 * which then doubles with each row. A block larger than the maximum for data is itself such a table.
 */
final class LinkHeap {
    private final BoundedStorage storage;
    private final int width;
    private final long firstBlockBytes;
    private final long maxDataBlockBytes;
    private final int offsetBytes;
    private final long root;
    private final boolean rootIsTable;

    LinkHeap(BoundedStorage storage, long address) {
        this.storage = storage;
        int lengths = storage.getSizeOfLengths();
        int offsets = storage.getSizeOfOffsets();
        ByteBuffer header = storage.structure("FRHP", address, 22 + 12L * lengths + 3L * offsets);
        width = header.position(14 + 10 * lengths + 2 * offsets).getChar();
        firstBlockBytes = Utils.readBytesAsUnsignedLong(header, lengths);
        maxDataBlockBytes = Utils.readBytesAsUnsignedLong(header, lengths);
        offsetBytes = (header.getChar() + Byte.SIZE - 1) / Byte.SIZE;
        root = storage.address(header.position(header.position() + Short.BYTES));
        rootIsTable = header.getChar() != 0;
    }

    ByteBuffer get(ByteBuffer id) {
        if (id.order(ByteOrder.LITTLE_ENDIAN).get() != 0) {
            throw new HdfException("a group has a link that is too long");
        }
        long offset = Utils.readBytesAsUnsignedLong(id, offsetBytes);
        return storage.map(rootIsTable ? locate(root, offset) : root + offset, id.getChar());
    }

    private long locate(long table, long offset) {
        int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (width * firstBlockBytes));
        long blockBytes = firstBlockBytes << Math.max(row - 1, 0);
        long inRow = offset - (row == 0 ? 0 : width * blockBytes);
        int offsets = storage.getSizeOfOffsets();
        long entry = (long) row * width + inRow / blockBytes;
        long block = storage.number(table + 5 + offsets + offsetBytes + entry * offsets, offsets);
        return blockBytes <= maxDataBlockBytes ? block + inRow % blockBytes : locate(block, inRow % blockBytes);
    }
}
