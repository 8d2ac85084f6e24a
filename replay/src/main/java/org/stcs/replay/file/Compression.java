package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** A whole file in gzip or xz, whatever it holds. */
public final class Compression {
    /** The dictionary of the strongest preset of xz. */
    static final int MAX_XZ_MEBIBYTES = 64;

    /** With room for the decoder's tables. */
    private static final int MAX_XZ_KIBIBYTES = (MAX_XZ_MEBIBYTES + 2) << 10;

    private Compression() {}

    /** The file itself, if it is not compressed. */
    public static InputFile unwrap(InputFile file) throws IOException {
        boolean gzip = file.has(0, "\u001f\u008b\b");
        if (!gzip && !file.has(0, "\u00fd7zXZ\0")) {
            return file;
        }
        InputStream packed = file.stream(0, file.size());
        try {
            packed = gzip
                    ? GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get()
                    : new XZInputStream(packed, MAX_XZ_KIBIBYTES);
        } catch (IOException | RuntimeException damage) {
            throw file.damaged("compressed data", damage);
        }
        return Scratch.unpack(file, packed, -1);
    }
}
