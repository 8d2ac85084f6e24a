package org.stcs.replay.npy;

import java.io.IOException;
import java.util.List;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.InputFile;

/** One array, as {@code numpy.save} writes it. */
public final class NpyFormat implements ArrayFormat {
    @Override
    public String name() {
        return "npy";
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return NpyHeader.isNpy(file);
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        NpyArray array =
                new NpyArray(NpyHeader.read(file, file.read(0, (int) Math.min(file.size(), NpyHeader.MAX_BYTES))));
        array.checkSize(file, file.size());
        return List.of(array.variable("", () -> array.components(file)));
    }
}
