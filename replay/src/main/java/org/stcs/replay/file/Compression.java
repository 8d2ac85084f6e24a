package org.stcs.replay.file;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Decompresses a file that was compressed as a whole with gzip or xz. */
public final class Compression {
    /** The strongest preset of xz uses a dictionary of this size. */
    static final int MAX_XZ_MEBIBYTES = 64;

    /** The decoder's memory limit, which adds 2 MiB for its tables. */
    private static final int MAX_XZ_KIBIBYTES = (MAX_XZ_MEBIBYTES + 2) << 10;

    private Compression() {}

    /** Returns the decompressed content, or the file itself if it is not compressed. */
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
        return ScratchFile.unpack(file, packed, -1);
    }
}
