package org.stcs.receiver.messaging;

import io.aeron.CncFileDescriptor;
import io.aeron.CommonContext;
import java.io.File;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;

/**
 * Makes and finds the directories of embedded media drivers. Each is private, and named after its process.
 *
 * <p>Three promises to users depend on this class. A subscriber to {@code aeron:ipc} finds the same user's publishers
 * without being given a directory. A host whose shared memory is too small still works, from the temporary directory.
 * The next run deletes the directories that a killed process left.
 */
final class DriverDirectories {
    private static final Pattern NAME = Pattern.compile("stcs-(ipc|udp)-(\\d{1,18})-\\d+");
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");
    private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

    /**
     * This much shared memory is left free, because a process that writes to a mapped sparse file crashes if the file
     * system is full.
     */
    private static final long SPARE_BYTES = 256 << 20;

    private static final long HEARTBEAT_MILLIS = 2000;

    private DriverDirectories() {}

    static Path create(boolean ipc, long bytes) throws IOException {
        sweep();
        boolean fits = Files.isWritable(SHARED_MEMORY) && SHARED_MEMORY.toFile().getUsableSpace() > bytes + SPARE_BYTES;
        Path parent = fits ? SHARED_MEMORY : TEMPORARY;
        try {
            return Files.createTempDirectory(
                    parent,
                    (ipc ? "stcs-ipc-" : "stcs-udp-") + ProcessHandle.current().pid() + "-");
        } catch (IOException refused) {
            // The JDK's message may be no more than a path.
            throw new IOException("no directory can be made in " + parent);
        }
    }

    /** Whether the driver's files are in shared memory. A write to a mapped file elsewhere may wait for the disk. */
    static boolean isInMemory(Path driver) {
        return driver.startsWith(SHARED_MEMORY);
    }

    /** The drivers of this user's publishers on {@code aeron:ipc}, dead ones included. */
    static List<Path> publishing() {
        return list("stcs-ipc-*").stream().map(DriverDirectories::driverIn).toList();
    }

    /**
     * The driver uses a subdirectory, because Aeron recreates its directory, which would lose the private permissions.
     */
    static Path driverIn(Path directory) {
        return directory.resolve("aeron");
    }

    /** Whether a driver has started in this directory and has a recent heartbeat. This method does not wait. */
    static boolean isActive(Path driver) {
        return isActive(driver, HEARTBEAT_MILLIS);
    }

    static boolean isActive(Path driver, long withinMillis) {
        File file = driver.resolve(CncFileDescriptor.CNC_FILE).toFile();
        if (file.length() <= CncFileDescriptor.END_OF_METADATA_OFFSET) {
            return false;
        }
        MappedByteBuffer control = null;
        try {
            control = IoUtil.mapExistingFile(file, "the driver's control file");
            return CncFileDescriptor.createMetaDataBuffer(control).getIntVolatile(0) != 0
                    && CommonContext.isDriverActive(withinMillis, ignored -> {}, control);
        } catch (Exception goneOrForeign) {
            return false;
        } finally {
            IoUtil.unmap(control);
        }
    }

    /**
     * Deletes the directories of processes that were killed together with their {@code DriverCleanup} shell. The
     * heartbeat is checked too, because a live process in another container has no process id here.
     */
    static void sweep() {
        for (Path directory : list("stcs-*")) {
            Matcher name = NAME.matcher(directory.getFileName().toString());
            if (name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()
                    && !isActive(driverIn(directory))) {
                IoUtil.delete(directory.toFile(), true);
            }
        }
    }

    private static List<Path> list(String glob) {
        List<Path> found = new ArrayList<>();
        for (Path parent : Stream.of(SHARED_MEMORY, TEMPORARY).distinct().toList()) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, glob)) {
                entries.forEach(found::add);
            } catch (IOException | DirectoryIteratorException absent) {
                // Not every system has both directories.
            }
        }
        found.removeIf(entry -> !NAME.matcher(entry.getFileName().toString()).matches() || !isOwn(entry));
        return found;
    }

    /**
     * Anyone may write to the parent directories, so a symbolic link or another user's directory is neither read nor
     * deleted.
     */
    private static boolean isOwn(Path entry) {
        try {
            return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(entry).equals(Self.OWNER);
        } catch (IOException gone) {
            return false;
        }
    }

    private static final class Self {
        static final @Nullable UserPrincipal OWNER = find();

        // Prefer the owner of /proc/self, because a container's user may have no name to look up.
        private static @Nullable UserPrincipal find() {
            try {
                Path process = Path.of("/proc/self");
                return Files.exists(process)
                        ? Files.getOwner(process)
                        : FileSystems.getDefault()
                                .getUserPrincipalLookupService()
                                .lookupPrincipalByName(System.getProperty("user.name"));
            } catch (IOException unknown) {
                return null;
            }
        }
    }
}
