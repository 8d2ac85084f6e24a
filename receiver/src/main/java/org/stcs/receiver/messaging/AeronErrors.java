package org.stcs.receiver.messaging;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Errors that Aeron reports on its own threads, as lines for the user. Each kind is reported once. The class is
 * thread-safe.
 */
final class AeronErrors {
    private static final int MAX_KINDS = 100;

    /** This failure is recognised by its text, because Aeron has no exception class for it. */
    private static final String UNMAPPED = "Failed to map log buffer";

    private final Set<String> kinds = new HashSet<>();
    private final List<String> pending = new ArrayList<>();
    private volatile @Nullable String unreadable;

    void ofDriver(Throwable error) {
        warn("Aeron's media driver: " + AeronUri.cause(error));
    }

    void ofClient(AeronUri channel, Path driver, Throwable error) {
        if (!String.valueOf(error.getMessage()).contains(UNMAPPED)) {
            warn(channel + ": Aeron's client: " + AeronUri.cause(error));
        } else if (wasDeleted(error.getCause(), driver)) {
            warn(channel + ": a publisher ended before its buffers could be mapped");
        } else {
            unreadable(channel + ": cannot map Aeron's buffers: " + AeronUri.cause(error));
        }
    }

    /**
     * Whether the missing buffer was deleted. A driver in another container may instead name a directory that this
     * process cannot see.
     */
    private static boolean wasDeleted(@Nullable Throwable cause, Path driver) {
        return cause instanceof NoSuchFileException missing
                && (Files.notExists(driver)
                        || Files.exists(Path.of(missing.getFile()).resolveSibling("")));
    }

    /** Notes that a publisher cannot be read at all. */
    synchronized void unreadable(String why) {
        warn(why);
        if (unreadable == null) {
            unreadable = why;
        }
    }

    @Nullable
    String firstUnreadable() {
        return unreadable;
    }

    synchronized void warn(String line) {
        if (kinds.size() < MAX_KINDS && kinds.add(line.replaceAll("\\d+", ""))) {
            pending.add(line);
        }
    }

    /** Returns the warnings added since the last call. */
    synchronized List<String> take() {
        List<String> lines = List.copyOf(pending);
        pending.clear();
        return lines;
    }
}
