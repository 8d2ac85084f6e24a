package org.stcs.replay.hdf5;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.InputFile;

/** Reads the datasets of an HDF5 or MAT 7.3 file, from all of its groups. */
public record Hdf5Format(boolean matlab) implements ArrayFormat {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int SMALLEST_USER_BLOCK = 512;
    private static final int MAX_SUPERBLOCK_BYTES = 256;

    @Override
    public String name() {
        return matlab ? "MAT 7.3" : "HDF5";
    }

    /** A MAT 7.3 file is HDF5 that begins with a MATLAB header. */
    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.has(0, "MATLAB") == matlab && superblockPosition(file) >= 0;
    }

    private static long superblockPosition(InputFile file) throws IOException {
        for (long position = 0; position < file.size(); position = Math.max(2 * position, SMALLEST_USER_BLOCK)) {
            if (file.has(position, SIGNATURE)) {
                return position;
            }
        }
        return -1;
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        long position = superblockPosition(file);
        byte[] bytes = file.bytes(position, (int) Math.min(MAX_SUPERBLOCK_BYTES, file.size() - position));
        try {
            Superblock superblock =
                    Superblock.readSuperblock(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
            file.checkHolds(0, superblock.getEndOfFileAddress());
            if (superblock.getBaseAddressByte() != position) {
                throw file.refusal("is damaged: its HDF5 superblock is not where it says that it is");
            }
            BoundedStorage storage = new BoundedStorage(file, superblock);
            long root = superblock instanceof Superblock.SuperblockV0V1 old
                    ? new SymbolTableEntry(storage, old.getRootGroupSymbolTableAddress()).getObjectHeaderAddress()
                    : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
            return new GroupWalker(storage, matlab).variablesUnder(root);
        } catch (RuntimeException | StackOverflowError damage) {
            throw file.damaged("HDF5 structure", damage);
        }
    }
}
