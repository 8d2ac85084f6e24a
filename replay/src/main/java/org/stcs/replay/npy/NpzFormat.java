package org.stcs.replay.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.array.Variable;
import org.stcs.replay.file.Archive;
import org.stcs.replay.file.InputFile;

/** An archive of npy files, as {@code numpy.savez} and {@code savez_compressed} write it. */
public final class NpzFormat implements ArrayFormat {
    @Override
    public String name() {
        return "npz";
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return Archive.isArchive(file);
    }

    @Override
    public List<Variable> variables(InputFile file) throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (Archive.Member member : Archive.members(file)) {
            if (member.name().endsWith(".pkl")) {
                throw file.refusal("holds a Python pickle, as torch.save writes; save the tensor with numpy.save");
            }
            if (member.name().endsWith(".npy")) {
                ByteBuffer head = member.head(NpyHeader.MAX_BYTES);
                NpyArray array = new NpyArray(NpyHeader.read(file, head));
                array.checkSize(file, member.size());
                variables.add(array.variable(
                        member.name().replaceFirst("\\.npy$", ""), () -> array.components(member.open())));
            }
        }
        return variables;
    }
}
