package org.stcs.tools.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.sigmf.SigmfFiles;

/** All the files that an option's one name stands for, so that no output replaces any of them. */
final class Inputs {
    private Inputs() {}

    /** A SigMF recording is two files, and goes by either's name or by the part that they share. */
    static List<Path> ofArray(@Nullable Path name) {
        if (name == null) {
            return List.of();
        }
        SigmfFiles pair = SigmfFiles.of(name);
        return Stream.of(name, pair.meta(), pair.data()).filter(Files::exists).toList();
    }

    /** A link may name a file of calibration gains. One that came through a pipe cannot be asked again. */
    static List<Path> ofLink(@Nullable Path name) throws BadInputException {
        if (name == null || !Files.isRegularFile(name)) {
            return List.of();
        }
        String gains = LinkFile.document(name).path("calibration").textValue();
        return gains == null ? List.of(name) : List.of(name, name.resolveSibling(gains));
    }
}
