package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.FileErrors;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.MatrixFile;

/** The files of a journal. Its directory may hold other files, but not a second journal. */
public final class JournalDirectory {
    static final String PILOTS = "stcs-pilots.npy";

    private JournalDirectory() {}

    static Path header(Path directory) {
        return directory.resolve("stcs-journal.json");
    }

    /** This file exists only if the link has a pilot matrix. */
    static Path pilots(Path directory) {
        return directory.resolve(PILOTS);
    }

    /** Chronicle's metadata file. A replay does not read it, but Chronicle's tools need it. */
    static Path queueMetadata(Path directory) {
        return directory.resolve("metadata.cq4t");
    }

    /** Journals of release 1.0 do not have this file. */
    static Path losses(Path directory) {
        return directory.resolve("stcs-losses.bin");
    }

    /** Makes the directory if need be, and refuses one that holds a journal or any other Chronicle queue. */
    public static void prepare(Path directory) throws BadInputException {
        try {
            Files.createDirectories(directory);
        } catch (FileAlreadyExistsException file) {
            throw new BadInputException(directory, "is a file, but a journal needs a directory");
        } catch (IOException error) {
            throw unwritable(directory, error);
        }
        if (Files.exists(header(directory))
                || Files.exists(queueMetadata(directory))
                || !QueueFiles.in(directory).hourlyFiles().isEmpty()) {
            throw used(directory);
        }
        for (Path needed : List.of(pilots(directory), losses(directory))) {
            if (Files.exists(needed)) {
                throw new BadInputException(needed, "has a name that a journal needs; record into another directory");
            }
        }
    }

    /** Creates the header file atomically, so that only one of two concurrent recorders gets the directory. */
    static void createHeader(Path directory, JournalHeader header) throws IOException {
        try {
            Files.writeString(header(directory), header.toJson(Instant.now()), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException taken) {
            throw used(directory);
        } catch (IOException error) {
            throw unwritable(directory, error);
        }
        if (MatrixFile.isNeeded(header.link())) {
            try (OutputFile file = OutputFile.create(pilots(directory), List.of())) {
                MatrixFile.write(header.link(), file);
            }
        }
    }

    private static BadInputException used(Path directory) {
        return new BadInputException(directory, "holds a journal already; record into a new directory");
    }

    private static BadInputException unwritable(Path directory, IOException error) {
        return new BadInputException(directory, "cannot be written: " + FileErrors.cause(error));
    }
}
