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
 * A name that an output may take.
 *
 * @param name as the user spelled it
 * @param target where it leads
 * @param permissions those of the file that it replaces, so that a private file does not become a public one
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
            // A SigMF pair may be named by a path that is no file.
            if (Files.exists(input) && Files.isSameFile(path, input)) {
                throw new BadInputException(path, "is an input of this run, and would be overwritten");
            }
        }
    }

    /** Another name for the same content, which is therefore as private. */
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
