package org.stcs.replay.sigmf;

import java.nio.file.Path;

/** The two files of a recording. */
public record SigmfFiles(Path meta, Path data) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    /** Derives both paths from either file's name, or from their common base name. */
    public static SigmfFiles of(Path path) {
        String base = baseName(path);
        return new SigmfFiles(path.resolveSibling(base + META), path.resolveSibling(base + DATA));
    }

    /** Removes a SigMF extension, including the partial {@code .sigmf-} that shell completion leaves. */
    public static String baseName(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("\\.sigmf(-|-meta|-data)?$", "");
    }

    static boolean hasPairEnding(Path path) {
        return path.toString().endsWith(META) || path.toString().endsWith(DATA);
    }
}
