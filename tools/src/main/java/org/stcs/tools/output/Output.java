package org.stcs.tools.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.file.OutputFile;

/**
 * What one option writes: a file of rows, or one for each stream. In a replay any failure is thrown. In a live run, a
 * file that fails takes no more rows, so it has no gaps, and the other files go on.
 */
public final class Output<T> implements Closeable {
    /** Files beyond this number are opened and closed for each row. */
    static final int MAX_OPEN = 32;

    /** Only this many failures are logged, since a full disk fails every stream's file with the same message. */
    static final int MAX_LOGGED = 10;

    private static final long NONE = -1;

    private final Path name;
    private final boolean perStream;
    private final boolean live;
    private final Opener<T> opener;
    private final Consumer<String> log;
    private final ByteBuffer buffer = OutputFile.newBuffer();
    private final Long2ObjectHashMap<Entry> entries = new Long2ObjectHashMap<>();
    private final List<Entry> open = new ArrayList<>();
    private long offeredRows;
    private long firstStream = NONE;
    private boolean mixed;
    private boolean ended;
    private int failedFiles;
    private @Nullable String firstError;

    /** Makes a hidden file with no rows. */
    @FunctionalInterface
    interface Opener<T> {
        RowFile<T> open(Path path, ByteBuffer buffer) throws IOException;
    }

    /**
     * An output that a live run could not finish.
     *
     * @param error the first, which names its file
     * @param unwrittenRows how many of the rows that it was given its files lack
     */
    public record Failure(Path name, String error, int files, long unwrittenRows) {}

    private final class Entry {
        /** This is null if the file could not be made. */
        @Nullable
        RowFile<T> rows;

        /** This is null until the file fails. */
        @Nullable
        String error;

        boolean usedSinceSweep;
    }

    /** Refuses a name that cannot be written before the run starts, and changes no file. */
    Output(Path name, boolean perStream, boolean live, Opener<T> opener, Consumer<String> log) throws IOException {
        this.name = name;
        this.perStream = perStream;
        this.live = live;
        this.opener = opener;
        this.log = log;
        opener.open(pathOf(0), buffer).close();
    }

    private Path pathOf(long stream) {
        return perStream ? OutputNames.of(name, stream) : name;
    }

    /** Creates a single file even if it will get no row. Files for each stream are made when their stream appears. */
    synchronized void begin() throws IOException {
        if (!perStream) {
            entryOf(0);
        }
    }

    public synchronized void append(long stream, T row) throws IOException {
        offeredRows++;
        firstStream = firstStream == NONE ? stream : firstStream;
        mixed |= !perStream && stream != firstStream;
        Entry entry = entryOf(perStream ? stream : 0);
        RowFile<T> rows = entry.rows;
        if (entry.error != null || rows == null) {
            return;
        }
        try {
            rows.append(row);
            entry.usedSinceSweep = true;
            keepOpenOrRelease(entry, rows);
        } catch (IOException error) {
            fail(entry, error);
        }
    }

    private Entry entryOf(long stream) throws IOException {
        Entry entry = entries.get(stream);
        if (entry == null) {
            entry = new Entry();
            entries.put(stream, entry);
            try {
                RowFile<T> rows = opener.open(pathOf(stream), buffer);
                entry.rows = rows;
                if (live) {
                    rows.makeVisible();
                }
            } catch (IOException error) {
                CloseHelper.quietClose(entry.rows);
                entry.rows = null;
                fail(entry, error);
            }
        }
        return entry;
    }

    private void keepOpenOrRelease(Entry entry, RowFile<T> rows) throws IOException {
        if (open.contains(entry)) {
            return;
        }
        if (open.size() < MAX_OPEN) {
            open.add(entry);
        } else {
            rows.file.release();
        }
    }

    /**
     * Checks that the open files have not been moved or deleted. Closes a stream's file if it got no row since the last
     * call.
     */
    synchronized void sweep() {
        for (int i = open.size() - 1; i >= 0; i--) {
            Entry entry = open.get(i);
            RowFile<T> rows = Objects.requireNonNull(entry.rows);
            try {
                rows.checkInPlace();
                if (perStream && !entry.usedSinceSweep) {
                    open.remove(i);
                    rows.file.release();
                }
                entry.usedSinceSweep = false;
            } catch (IOException error) {
                stop(entry, error);
            }
        }
    }

    private void fail(Entry entry, IOException error) throws IOException {
        if (!live) {
            throw error;
        }
        stop(entry, error);
    }

    private void stop(Entry entry, IOException error) {
        open.remove(entry);
        CloseHelper.quietClose(entry.rows);
        String message = String.valueOf(error.getMessage());
        failedFiles += entry.error == null ? 1 : 0;
        if (failedFiles <= MAX_LOGGED && !message.equals(entry.error)) {
            log.accept("warning: " + message + (ended ? "" : "; it gets no more rows, and the run goes on"));
        }
        entry.error = message;
        firstError = firstError == null ? message : firstError;
    }

    /** Call it after the last row. A live run's files are then done, and a replay's wait for {@link #commit}. */
    synchronized void complete() throws IOException {
        ended = true;
        open.clear();
        for (Entry entry : entries.values()) {
            RowFile<T> rows = entry.rows;
            try {
                if (rows != null) {
                    rows.checkInPlace();
                    rows.complete();
                    if (live) {
                        rows.commit();
                    }
                }
            } catch (IOException error) {
                fail(entry, error);
            }
        }
    }

    /** Renames a replay's files into place. */
    synchronized void commit() throws IOException {
        for (RowFile<T> rows : files()) {
            rows.commit();
        }
    }

    private List<RowFile<T>> files() {
        return entries.values().stream()
                .flatMap(entry -> Stream.ofNullable(entry.rows))
                .toList();
    }

    /** Counts the rows that it was given and that are in none of its files. */
    public synchronized long unwrittenRows() {
        return offeredRows - files().stream().mapToLong(RowFile::rows).sum();
    }

    synchronized Optional<Failure> failure() {
        return Optional.ofNullable(firstError).map(error -> new Failure(name, error, failedFiles, unwrittenRows()));
    }

    /** Warns if one file holds the rows of several streams, and names the option that would tell them apart. */
    public synchronized List<String> mixedStreamsWarning(String logOption) {
        return mixed
                ? List.of(name + ": holds the rows of several streams; put " + OutputNames.PLACEHOLDER
                        + " in its name for a file each, or add " + logOption)
                : List.of();
    }

    @Override
    public synchronized void close() {
        open.clear();
        CloseHelper.closeAll(files());
    }
}
