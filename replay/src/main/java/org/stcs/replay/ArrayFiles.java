package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.mat.MatWriter;
import org.stcs.replay.npy.NpyWriter;

/** Writes an array in the format that the file's extension selects. */
public final class ArrayFiles {
    private ArrayFiles() {}

    public static boolean isMat(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
    }

    /** Creates a file of channels or estimates. In a MAT file, the variable is named {@code H}. */
    public static BlockWriter create(Path path, Collection<Path> inputs, long... blockShape) throws IOException {
        return create(path, "H", inputs, blockShape);
    }

    /** Writes complex64 of shape (count, ...): MAT if the name ends in {@code .mat}, and otherwise npy. */
    public static BlockWriter create(Path path, String variable, Collection<Path> inputs, long... blockShape)
            throws IOException {
        OutputFile file = OutputFile.create(path, inputs);
        try {
            return isMat(path) ? new MatWriter(file, variable, blockShape) : new NpyWriter(file, blockShape);
        } catch (IOException failed) {
            file.close();
            throw failed;
        }
    }
}
