package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.array.ArrayCapture;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.ArrayFormat;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.mat.MatWriter;
import org.stcs.replay.npy.NpyFormat;
import org.stcs.replay.npy.NpyWriter;

/** Files of arrays: read in whichever format their content shows, and written in the one that their name asks for. */
public final class ArrayFiles implements CaptureFormat {
    private static final List<ArrayFormat> FORMATS = List.of(new NpyFormat());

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

    static ArrayFile read(InputFile file) throws IOException {
        for (ArrayFormat format : FORMATS) {
            if (format.recognises(file)) {
                return new ArrayFile(file, format.name(), format.variables(file), List.of());
            }
        }
        throw file.refusal(file.size() == 0 ? "is empty" : "is not an npy file");
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        try (InputFile file = InputFile.open(path)) {
            return FORMATS.get(0).recognises(file);
        }
    }

    @Override
    public Capture open(Path path, @Nullable Link link) throws IOException {
        return open(path, link, ReadOptions.NONE);
    }

    @Override
    public Capture open(Path path, @Nullable Link link, ReadOptions options) throws IOException {
        if (link == null) {
            throw new BadInputException(path, "an npy file does not say what its link is; give --link FILE");
        }
        return InputFile.open(path, file -> new ArrayCapture(read(file), link, options));
    }

    @Override
    public Optional<Link> standInLink(Path path, ReadOptions options) throws IOException {
        try (InputFile file = InputFile.open(path)) {
            return Optional.of(read(file).standInLink(options));
        }
    }
}
