package org.stcs.replay.formats;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.hdf5.Hdf5Format;
import org.stcs.replay.mat.Mat4Format;
import org.stcs.replay.mat.Mat5Format;
import org.stcs.replay.mat.OctaveText;
import org.stcs.replay.npy.NpyFormat;
import org.stcs.replay.npy.NpzFormat;
import org.stcs.replay.raw.RawSamples;

/** Finds which format holds a file's arrays. */
public final class ArrayFormats {
    private static final List<ArrayFormat> FORMATS = List.of(
            new NpyFormat(),
            new NpzFormat(),
            new Mat5Format(),
            new Hdf5Format(true),
            new Hdf5Format(false),
            new OctaveText(),
            new Mat4Format());

    private ArrayFormats() {}

    /** Reads a file that a link names, such as a pilot matrix. Command-line options do not apply to it. */
    public static ArrayFile readNamedByLink(InputFile file) throws IOException {
        boolean known =
                RawSamples.format(RawSamples.ending(file.path().toString())).isPresent();
        for (ArrayFormat format : FORMATS) {
            known |= format.recognises(file);
        }
        if (!known && file.size() > 0) {
            throw file.refusal("is damaged, or is in no known format of arrays; save it as npy, npz, MAT or HDF5");
        }
        return read(file, ReadOptions.NONE);
    }

    /**
     * Detects the format from the content. A file in no known format is read as raw samples, if its extension or the
     * datatype option gives their type.
     */
    public static ArrayFile read(InputFile file, ReadOptions options) throws IOException {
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
