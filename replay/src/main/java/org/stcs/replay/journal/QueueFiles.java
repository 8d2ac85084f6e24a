package org.stcs.replay.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stcs.replay.file.BadInputException;

/**
 * The {@code .cq4} files of a directory.
 *
 * @param hourlyFiles one file for each hour of the run, in order
 * @param ignoredFiles the other files, such as {@code NAME (1).cq4} beside {@code NAME.cq4}
 */
record QueueFiles(List<Path> hourlyFiles, List<Path> ignoredFiles) {
    private static final Pattern HOUR = Pattern.compile("\\d{8}-\\d{2}F");

    /**
     * For each hour, selects the file with the shortest name, so a copy is read only if its original is gone. If no
     * name contains an hour, all files are selected.
     */
    static QueueFiles in(Path directory) throws BadInputException {
        List<Path> all = list(directory);
        Map<String, Path> byHour = new TreeMap<>();
        for (Path file : all.stream()
                .sorted(Comparator.comparingInt(path -> name(path).length()))
                .toList()) {
            Matcher hour = HOUR.matcher(name(file));
            if (hour.find()) {
                byHour.putIfAbsent(hour.group(), file);
            }
        }
        List<Path> hourlyFiles = byHour.isEmpty() ? all : List.copyOf(byHour.values());
        return new QueueFiles(
                hourlyFiles,
                all.stream().filter(file -> !hourlyFiles.contains(file)).toList());
    }

    /** Leaves out hidden files, such as the "._" files that macOS adds when copying. */
    private static List<Path> list(Path directory) throws BadInputException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(path -> name(path).matches("[^.].*\\.cq4"))
                    .sorted()
                    .toList();
        } catch (IOException error) {
            throw BadInputException.of(directory, error);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
