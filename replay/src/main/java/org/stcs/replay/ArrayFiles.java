package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.hdf5.Hdf5Format;
import org.stcs.replay.mat.Mat4Format;
import org.stcs.replay.mat.Mat5Format;
import org.stcs.replay.mat.MatWriter;
import org.stcs.replay.mat.OctaveText;
import org.stcs.replay.npy.NpyFormat;
import org.stcs.replay.npy.NpyWriter;
import org.stcs.replay.npy.NpzFormat;
import org.stcs.replay.raw.RawSamples;

/** Files of arrays: read in whichever format their content shows, and written in the one that their name asks for. */
public final class ArrayFiles {
    private static final List<ArrayFormat> FORMATS = List.of(
            new NpyFormat(),
            new NpzFormat(),
            new Mat5Format(),
            new Hdf5Format(true),
            new Hdf5Format(false),
            new OctaveText(),
            new Mat4Format());

    private ArrayFiles() {}

    /** For channels or estimates, which a MAT file names {@code H}. */
    public static BlockWriter create(Path path, Collection<Path> inputs, long... blockShape) throws IOException {
        return create(path, "H", inputs, blockShape);
    }

    /** Writes complex64 of shape (count, ...): MAT if the name ends in {@code .mat}, and otherwise npy. */
    public static BlockWriter create(Path path, String variable, Collection<Path> inputs, long... blockShape)
            throws IOException {
        OutputFile file = OutputFile.create(path, inputs);
        try {
            return path.toString().toLowerCase(Locale.ROOT).endsWith(".mat")
                    ? new MatWriter(file, variable, blockShape)
                    : new NpyWriter(file, blockShape);
        } catch (IOException failed) {
            file.close();
            throw failed;
        }
    }

    /** The content decides. Only a file that shows no format is taken for raw samples, by its name or the user's word. */
    static ArrayFile read(InputFile file, ReadOptions options) throws IOException {
        for (ArrayFormat format : FORMATS) {
            if (format.recognises(file)) {
                if (!options.datatype().isEmpty()) {
                    throw file.refusal("is " + format.name() + ", not raw samples, so " + options.datatypeOption()
                            + " does not apply");
                }
                return new ArrayFile(file, format.name(), format.variables(file), List.of());
            }
        }
        if (file.size() == 0 || file.has(0, "MATLAB ")) {
            throw file.refusal(file.size() == 0 ? "is empty" : "is a MAT file that is cut short or damaged");
        }
        String datatype =
                options.datatype().isEmpty() ? RawSamples.ending(file.path().toString()) : options.datatype();
        if (RawSamples.format(datatype).isEmpty()) {
            throw file.refusal("is in no known format; if it holds raw samples, give " + options.datatypeOption()
                    + ", such as cf32 or sc16");
        }
        return RawSamples.read(file, datatype);
    }
}
