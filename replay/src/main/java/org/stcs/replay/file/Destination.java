package org.stcs.replay.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A checked path for an output file.
 *
 * @param name the path as the user typed it
 * @param target the absolute path, with symbolic links resolved if the file exists
 * @param permissions the permissions of the file being replaced, so that a private file stays private
 */
public record Destination(Path name, Path target, @Nullable Set<PosixFilePermission> permissions) {
    /** Refuses a path that is one of the run's {@code inputs}, or that cannot be written. */
    public static Destination of(Path path, Collection<Path> inputs) throws IOException {
        if (!Files.exists(path)) {
            if (!Files.isDirectory(path.resolveSibling("."))) {
                throw new BadInputException(path, "cannot be written: no such directory");
            }
            return new Destination(path, path.toAbsolutePath(), null);
        }
        checkReplaceable(path, inputs);
        PosixFileAttributeView replaced = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        return new Destination(
                path,
                path.toRealPath(),
                replaced == null ? null : replaced.readAttributes().permissions());
    }

    private static void checkReplaceable(Path path, Collection<Path> inputs) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path, "cannot be written: it is a directory, a pipe or a device");
        }
        if (!Files.isWritable(path)) {
            throw new BadInputException(path, "cannot be written: permission denied");
        }
        for (Path input : inputs) {
            // An input need not exist: a SigMF pair may be named without its extension.
            if (Files.exists(input) && Files.isSameFile(path, input)) {
                throw new BadInputException(path, "is an input of this run, and would be overwritten");
            }
        }
    }

    /**
     * Returns another destination for the same content. It inherits these permissions, so that private data stays
     * private.
     */
    public Destination alternative(Path path, Collection<Path> inputs) throws IOException {
        Destination other = of(path, inputs);
        return permissions == null ? other : new Destination(path, other.target, permissions);
    }

    /** Deletes the file of that name, if there is one. */
    public void clear() throws IOException {
        try {
            Files.deleteIfExists(target);
        } catch (IOException error) {
            throw failed(error);
        }
    }

    IOException failed(IOException error) {
        return new IOException(name + ": cannot be written: " + FileErrors.cause(error), error);
    }
}
