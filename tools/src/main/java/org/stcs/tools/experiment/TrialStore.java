package org.stcs.tools.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.FileErrors;

/**
 * Stores finished trials in a file, so that a run resumes where the last one ended. After a heading, each line holds
 * one batch: a checksum, a key and the trials, separated by tabs. A line that was only partly written is skipped, and
 * its batch is run again.
 */
final class TrialStore implements Closeable {
    private static final String HEADING = "stcs trials 1\n";
    private static final String DIVERGED = "!";

    private final Path path;
    private final FileChannel file;
    private final Map<String, List<Trial>> batches = new HashMap<>();

    private TrialStore(Path path, FileChannel file) {
        this.path = path;
        this.file = file;
    }

    static TrialStore open(Path path) throws IOException {
        FileChannel file;
        try {
            file = FileChannel.open(path, CREATE, READ, WRITE);
        } catch (IOException error) {
            throw new BadInputException(path, "cannot be written: " + FileErrors.cause(error));
        }
        try {
            TrialStore store = new TrialStore(path, file);
            store.lock();
            store.load();
            return store;
        } catch (IOException failed) {
            file.close();
            throw failed;
        }
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = file.tryLock() != null;
        } catch (OverlappingFileLockException held) {
            locked = false;
        }
        if (!locked) {
            throw new BadInputException(path, "is in use by another run; give another --out");
        }
    }

    private void load() throws IOException {
        ByteBuffer start = ByteBuffer.allocate(HEADING.length());
        file.read(start);
        String found = new String(start.array(), 0, start.position(), ISO_8859_1);
        if (!HEADING.startsWith(found)) {
            throw new BadInputException(path, "is not a list of trials, and would be overwritten; give another --out");
        }
        // Closing the reader would close the file, and so give up the lock.
        BufferedReader lines =
                new BufferedReader(new InputStreamReader(java.nio.channels.Channels.newInputStream(file), ISO_8859_1));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            parse(line);
        }
        ByteBuffer last = ByteBuffer.allocate(1);
        file.read(last, Math.max(file.size() - 1, 0));
        String missing = HEADING.substring(found.length());
        append(missing.isEmpty() && last.get(0) != '\n' ? "\n" : missing);
    }

    private void parse(String line) {
        String[] parts = line.split("\t", 2);
        if (parts.length < 2 || !parts[0].equals(checksum(parts[1]))) {
            return;
        }
        String[] fields = parts[1].split("\t", -1);
        List<Trial> trials = new ArrayList<>();
        for (int field = 1; field < fields.length; field++) {
            String[] words = fields[field].replace(DIVERGED, "").split(" ", -1);
            float[] nmse = new float[words.length];
            for (int step = 0; step < nmse.length; step++) {
                nmse[step] = Float.parseFloat(words[step]);
            }
            trials.add(new Trial(fields[field].startsWith(DIVERGED), nmse));
        }
        batches.put(fields[0], trials);
    }

    synchronized @Nullable List<Trial> find(String key) {
        return batches.get(key);
    }

    synchronized void add(String key, List<Trial> trials) throws IOException {
        StringBuilder line = new StringBuilder(key);
        for (Trial trial : trials) {
            line.append('\t').append(trial.diverged() ? DIVERGED : "");
            for (int step = 0; step < trial.nmse().length; step++) {
                line.append(step == 0 ? "" : " ").append(trial.nmse()[step]);
            }
        }
        append(checksum(line.toString()) + "\t" + line + "\n");
        batches.put(key, trials);
    }

    private void append(String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, file.size());
            }
        } catch (IOException error) {
            throw new IOException(path + ": cannot be written: " + FileErrors.cause(error), error);
        }
    }

    private static String checksum(String text) {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(ISO_8859_1));
        return Long.toHexString(checksum.getValue());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
