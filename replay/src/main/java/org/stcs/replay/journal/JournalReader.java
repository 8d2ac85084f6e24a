package org.stcs.replay.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stcs.replay.file.BadInputException;

/** Reads a journal's valid records in order, across all of its files, and collects warnings about what it skipped. */
final class JournalReader implements Closeable {
    private static final int MAX_NAMED_PLACES = 10;

    final JournalRecord record = new JournalRecord();
    final List<Path> files;

    private final Path directory;
    private final List<String> warnings = new ArrayList<>();
    private final long totalBytes;
    private QueueFileReader file;
    private int fileIndex;
    private long earlierBytes;
    private long lastNanos;
    private long damagedPlaces;
    private boolean begun;
    private boolean stopped;

    JournalReader(Path directory) throws IOException {
        this.directory = directory;
        QueueFiles found = QueueFiles.in(directory);
        files = found.hourlyFiles();
        if (files.isEmpty()) {
            throw new BadInputException(directory, "has a journal's header, but none of its .cq4 files");
        }
        found.ignoredFiles()
                .forEach(
                        ignored -> warnings.add(ignored + ": is not one of the journal's own files, and was not read"));
        long total = 0;
        for (Path path : files) {
            total += Files.size(path);
        }
        totalBytes = total;
        file = new QueueFileReader(files.get(0));
    }

    /** Reads the next record into {@link #record}, or returns false at the end. */
    boolean next() throws IOException {
        while (!stopped) {
            boolean found = file.next(record);
            if (file.foundDamage()) {
                noteDamage(found);
            }
            if (found) {
                return continuesRun();
            }
            stopped = fileIndex + 1 == files.size();
            if (!stopped) {
                earlierBytes += file.position();
                file.close();
                file = new QueueFileReader(files.get(++fileIndex));
            }
        }
        return false;
    }

    private boolean continuesRun() {
        if (begun && record.kind() == JournalRecord.BEGIN) {
            warnings.add(files.get(fileIndex) + ": begins another run, so it and any later files were not read");
            stopped = true;
        }
        begun = true;
        lastNanos = Math.max(lastNanos, record.nanos());
        return !stopped;
    }

    private void noteDamage(boolean beforeRecord) {
        if (++damagedPlaces <= MAX_NAMED_PLACES) {
            warnings.add(files.get(fileIndex) + ": is cut or damaged after byte " + file.damagedFrom()
                    + "; what it held from " + seconds(lastNanos) + " into the run to "
                    + (beforeRecord ? seconds(record.nanos()) : "its end") + " is lost");
        }
    }

    private static String seconds(long nanos) {
        return String.format(Locale.ROOT, "%.6f s", nanos / 1e9);
    }

    boolean foundDamage() {
        return damagedPlaces > 0;
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (damagedPlaces > MAX_NAMED_PLACES) {
            all.add(directory + ": is damaged in " + damagedPlaces + " places in all");
        }
        return all;
    }

    /** The fraction read, from 0 to 1. It lags slightly, because each file ends in a few unused megabytes. */
    double progress() {
        return (double) (earlierBytes + file.position()) / totalBytes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
