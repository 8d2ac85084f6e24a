package org.stcs.replay.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Converts messages of HDF5 1.12 and 2.0 to the older versions that jHDF reads.
 *
 * <p>Versions 4 and 5 of a datatype only add references and complex numbers to version 3. Version 5 of a layout only
 * widens the sizes in a chunk index, whose own header states their width.
 *
 * <pre>
 *   datatype: | version, class | flags, in 3 | size, in 4 | properties, which for a complex number are its part's type
 * </pre>
 */
final class MessageDowngrade {
    private static final int DATATYPE = 3;
    private static final int LAYOUT = 8;
    private static final int NEWEST_VERSION = 5;
    private static final int OLDER_DATATYPE = 3;
    private static final int OLDER_LAYOUT = 4;
    private static final int COMPOUND = 6;
    private static final int COMPLEX = 11;
    private static final int PREFIX_BYTES = 8;

    /** The flags of a complex type that has real and imaginary parts of the same type. */
    private static final int RECTANGULAR = 1;

    private MessageDowngrade() {}

    /** Changes the version of the message whose body begins at the buffer's position. */
    static void lowerVersion(int type, ByteBuffer body) {
        if (type != LAYOUT && type != DATATYPE) {
            return;
        }
        int first = body.get(body.position()) & 0xFF;
        if (type == LAYOUT && first == NEWEST_VERSION) {
            body.put(body.position(), (byte) OLDER_LAYOUT);
        } else if (type == DATATYPE && first >> 4 > OLDER_DATATYPE && first >> 4 <= NEWEST_VERSION) {
            body.put(body.position(), (byte) (OLDER_DATATYPE << 4 | (first & 0xF)));
        }
    }

    static boolean isComplex(int type, ByteBuffer body) {
        return type == DATATYPE && (body.get(body.position()) & 0xF) == COMPLEX;
    }

    /** Converts a complex type to the compound of {@code r} and {@code i} that has the same layout. */
    static Message asCompound(ByteBuffer body) {
        int flags = body.get(body.position() + 1);
        int size = body.getInt(body.position() + Integer.BYTES);
        ByteBuffer part = body.slice().position(PREFIX_BYTES).slice().order(ByteOrder.LITTLE_ENDIAN);
        int partSize = DataType.readDataType(part).getSize();
        if (flags != RECTANGULAR || size != 2 * partSize || size > Byte.MAX_VALUE) {
            throw new HdfException("its complex numbers are not a real and an imaginary part of one type");
        }
        ByteBuffer compound = ByteBuffer.allocate(
                        PREFIX_BYTES + 2 * (3 + part.flip().limit()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(2 << Byte.SIZE | OLDER_DATATYPE << 4 | COMPOUND)
                .putInt(size);
        compound.put(new byte[] {'r', 0, 0}).put(part.duplicate());
        compound.put(new byte[] {'i', 0, (byte) partSize}).put(part);
        return DataTypeMessage.create(DataType.readDataType(compound.flip()));
    }
}
