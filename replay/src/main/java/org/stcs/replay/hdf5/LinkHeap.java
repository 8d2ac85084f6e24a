package org.stcs.replay.hdf5;

import io.jhdf.Utils;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The fractal heap that holds a large group's links. jHDF's own fails once there are a few thousand.
 *
 * <p>Its blocks stand in rows of one width. Those of the first two rows have one size, which then doubles from row to
 * row. A block above the largest size for data is such a table again.
 */
final class LinkHeap {
    private final GuardedStorage storage;
    private final int width;
    private final long firstBlockBytes;
    private final long maxDataBlockBytes;
    private final int offsetBytes;
    private final long root;
    private final boolean rootIsTable;

    LinkHeap(GuardedStorage storage, long address) {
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
