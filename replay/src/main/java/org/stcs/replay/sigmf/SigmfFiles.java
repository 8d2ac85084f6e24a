package org.stcs.replay.sigmf;

import java.nio.file.Path;

/** The two files of a recording. */
public record SigmfFiles(Path meta, Path data) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    /** From either file's name, or from the part that they share. */
    public static SigmfFiles of(Path path) {
        String base = baseName(path);
        return new SigmfFiles(path.resolveSibling(base + META), path.resolveSibling(base + DATA));
    }

    /** Without a SigMF ending, nor as much of one as a shell completes: {@code name.sigmf-}. */
    public static String baseName(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("\\.sigmf(-|-meta|-data)?$", "");
    }

    static boolean hasPairEnding(Path path) {
        return path.toString().endsWith(META) || path.toString().endsWith(DATA);
    }
}
