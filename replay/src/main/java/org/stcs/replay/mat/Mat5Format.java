package org.stcs.replay.mat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Variable;
import org.stcs.replay.array.Variable.Convention;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.ScratchFile;

/** Reads the files of MATLAB's {@code save}, Octave's {@code save -v6} or {@code -v7}, and SciPy's {@code savemat}. */
public final class Mat5Format implements ArrayFormat {
    private static final int VERSION_POSITION = 124;

    @Override
    public String name() {
        return "MAT 5";
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.has(VERSION_POSITION, "\0\1IM") || file.has(VERSION_POSITION, "\1\0MI");
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        ByteOrder order = file.has(VERSION_POSITION, "\0") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Convention convention = file.has(0, Mat5.STCS_HEADER_TEXT) ? Convention.DOCUMENTED : Convention.ANY_ORDER;
        List<Variable> variables = new ArrayList<>();
        for (long position = Mat5.HEADER_BYTES; position < file.size(); ) {
            ByteBuffer tag = file.read(position, Mat5.TAG_BYTES).order(order);
            int type = tag.getInt();
            long length = Integer.toUnsignedLong(tag.getInt());
            if (type != Mat5.MATRIX && type != Mat5.COMPRESSED) {
                throw file.refusal("is damaged: no variable begins at byte " + position);
            }
            file.checkHolds(position, Mat5.TAG_BYTES + length);
            Stored stored = new Stored(file, position, Mat5.TAG_BYTES + length, type == Mat5.COMPRESSED);
            try (InputStream stream = stored.stream()) {
                ElementReader elements = new ElementReader(file, stream, order);
                ElementReader.Tag matrix = elements.tag(0, stored.maxUnpackedBytes());
                new Mat5Matrices(elements, convention, () -> stored.open(matrix.start() + matrix.length()), variables)
                        .add(matrix, "", 0);
            }
            position += Mat5.TAG_BYTES + (stored.compressed() ? length : Mat5.padded(length));
        }
        return variables;
    }

    /** The byte range of one variable, including its tag. */
    private record Stored(InputFile file, long start, long length, boolean compressed) {
        long maxUnpackedBytes() {
            return compressed ? length * ScratchFile.MAX_DEFLATE_RATIO : length;
        }

        InputStream stream() {
            return compressed
                    ? new BufferedInputStream(new InflaterInputStream(
                            new BufferedInputStream(file.stream(start + Mat5.TAG_BYTES, length - Mat5.TAG_BYTES))))
                    : file.stream(start, length);
        }

        InputFile open(long unpackedBytes) throws IOException {
            return compressed ? ScratchFile.unpack(file, stream(), unpackedBytes) : file.part(start, length);
        }
    }
}
