package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** The lists of what has been promised to outside programs. They may only ever grow. */
public final class Released {
    private static final Path LISTS = Run.ROOT.resolve("tools/src/test/resources/released");

    private Released() {}

    /** For what is there only at times: all that was found and that the usual list lacks. */
    public static void assertBeyond(String usual, String list, Collection<String> found) throws IOException {
        List<String> always = Files.readAllLines(LISTS.resolve(usual));
        assertEqualTo(
                list, found.stream().filter(line -> !always.contains(line)).toList());
    }

    /** The name and type of each metric in a scrape. */
    public static List<String> metricTypes(String scrape) {
        return scrape.lines()
                .filter(line -> line.startsWith("# TYPE "))
                .map(line -> line.substring("# TYPE ".length()))
                .toList();
    }

    static void assertEqualTo(String list, Collection<String> found) throws IOException {
        Path released = LISTS.resolve(list);
        Path present = Files.write(Run.ROOT.resolve("tools/target").resolve(list), new TreeSet<>(found));
        List<String> promised = Files.readAllLines(released);
        assertThat(promised.stream().filter(line -> !found.contains(line)))
                .as("released, and now gone or changed")
                .isEmpty();
        assertThat(found.stream().filter(line -> !promised.contains(line)))
                .as("new; to promise it for good, copy %s to %s", present, released)
                .isEmpty();
    }
}
