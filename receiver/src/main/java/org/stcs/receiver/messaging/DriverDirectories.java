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
 * Where embedded media drivers keep their files, and how subscribers find them. Each has a private directory, named for
 * its process, in shared memory if that has room.
 */
final class DriverDirectories {
    private static final Pattern NAME = Pattern.compile("stcs-(ipc|udp)-(\\d{1,18})-\\d+");
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");
    private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

    /** A full memory file system kills whoever writes to a sparse file in it, so this much is left for others. */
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
            // Its own message may be no more than a path.
            throw new IOException("no directory can be made in " + parent);
        }
    }

    /** A write to a mapped file anywhere else may wait for the disk. */
    static boolean isInMemory(Path driver) {
        return driver.startsWith(SHARED_MEMORY);
    }

    /** The drivers of this user's publishers on {@code aeron:ipc}, dead ones included. */
    static List<Path> publishing() {
        return list("stcs-ipc-*").stream().map(DriverDirectories::driverIn).toList();
    }

    /** Aeron makes its directory anew, which would undo the private one's permissions. */
    static Path driverIn(Path directory) {
        return directory.resolve("aeron");
    }

    /** Whether a driver has started there and given a sign of life just now. It does not wait for one. */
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

    /** Deletes what was left by processes that were killed with their janitors. The heartbeat protects a process in another container. */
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
                // Not every system has both places.
            }
        }
        found.removeIf(entry -> !NAME.matcher(entry.getFileName().toString()).matches() || !isOwn(entry));
        return found;
    }

    /** Anyone may write to these places, so a link or another user's directory is neither read nor deleted. */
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

        // In a container, the user may have no name to look up.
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
