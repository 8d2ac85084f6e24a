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

/** The files that make a directory a journal. Other files may lie beside them; a second journal may not. */
public final class JournalDirectory {
    static final String PILOTS = "stcs-pilots.npy";

    private JournalDirectory() {}

    static Path header(Path directory) {
        return directory.resolve("stcs-journal.json");
    }

    /** There only if the link's pilots are a matrix. */
    static Path pilots(Path directory) {
        return directory.resolve(PILOTS);
    }

    /** Chronicle's own. It is not read here, but its tools need it. */
    static Path queueMetadata(Path directory) {
        return directory.resolve("metadata.cq4t");
    }

    /** Absent from the journals of release 1.0. */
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
                || !QueueFiles.in(directory).hours().isEmpty()) {
            throw used(directory);
        }
        for (Path needed : List.of(pilots(directory), losses(directory))) {
            if (Files.exists(needed)) {
                throw new BadInputException(needed, "has a name that a journal needs; record into another directory");
            }
        }
    }

    /** Writes the header exclusively, so that of two recorders only one gets the directory. */
    static void claim(Path directory, JournalHeader header) throws IOException {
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
